//! From a link to the last frame of its lesson, for large cases that must still feel quick.

use anyhow::{Result, ensure};
use parsewalk_lessons::Session;
use parsewalk_notation::Route;

use crate::measure::{Bench, figure, heading, milliseconds};
use crate::workloads::*;

pub(crate) fn of_lessons(bench: &mut Bench) -> Result<()> {
    let mut rows =
        vec![("Minimising a DFA of 4,096 states", Route::new("min").with("src", nth_from_the_end(11)), 100.0)];
    rows.extend(bench.grammar("postgres.y").map(|text| {
        ("The LALR(1) table of postgres.y", Route::new("lr-table").with("src", text).with("method", "lalr1"), 2000.0)
    }));

    heading("From a link to its last frame", &["Lesson", "ms", "Target"]);
    for (name, route, most) in rows {
        let route = route.with("step", "end");
        let open = || {
            let mut session = Session::default();
            session.page(&route);
            session.frame(&route, &Default::default())
        };
        ensure!(open().is_some(), "{name} did not open");
        let taken = milliseconds(5, open);
        println!("| {name} | {} | {} |", figure(taken), bench.judge(&format!("{most} ms"), taken <= most));
    }
    Ok(())
}
