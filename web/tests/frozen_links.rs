//! The links that every release must open. The browser tests open them too.

use parsewalk_lessons::{Session, TABS};
use parsewalk_notation::Route;

fn frozen() -> impl Iterator<Item = Route> {
    let links = include_str!("../e2e/fixtures/links-1.txt").lines().filter(|line| line.starts_with("#/"));
    links.map(|link| Route::from_link(link).unwrap().unwrap())
}

#[test]
fn every_view_has_one() {
    let mut views: Vec<&str> = TABS.iter().flat_map(|tab| tab.views).copied().collect();
    views.retain(|view| frozen().all(|route| route.view != *view));
    assert!(views.is_empty(), "add links for {views:?} to web/e2e/fixtures/links-1.txt");
}

#[test]
fn each_still_opens() {
    for route in frozen() {
        assert!(Session::default().frame(&route, &Default::default()).is_some(), "{}", route.to_fragment());
    }
}
