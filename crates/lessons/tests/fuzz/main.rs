//! Mutates good texts, reads them, and clicks through the lessons behind them. Nothing may panic, every span must lie
//! in its text, and whatever is read must print and read back.
//!
//! As a test it runs a fixed number of seeded cases. With `PARSEWALK_FUZZ_SECONDS` it runs for that long from
//! `PARSEWALK_FUZZ_SEED`, and names the cases that were slow.

mod mutate;
mod readers;
mod tour;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use fastrand::Rng;
use parsewalk_notation::{Route, decode};

use crate::mutate::{GRAMMARS, JFLAP, MACHINES, PATTERNS, TOKEN_RULES, YACC, mutate, mutate_xml};

const CASES: u64 = 250;
const SLOW: Duration = Duration::from_secs(2);

fn setting(name: &str) -> Option<u64> {
    Some(std::env::var(name).ok()?.parse().expect(name))
}

/// `case` returns whether its text was readable, and notes in the string what it is doing.
fn fuzz(name: &str, case: impl Fn(&mut Rng, &mut String) -> bool) {
    let (seconds, first) = (setting("PARSEWALK_FUZZ_SECONDS"), setting("PARSEWALK_FUZZ_SEED").unwrap_or(0));
    let (started, mut failures, mut cases, mut readable) = (Instant::now(), 0, 0, 0);
    while seconds.map_or(cases < CASES, |seconds| started.elapsed().as_secs() < seconds) && failures < 10 {
        let (seed, began, mut doing) = (first + cases, Instant::now(), String::new());
        match catch_unwind(AssertUnwindSafe(|| case(&mut Rng::with_seed(seed), &mut doing))) {
            Ok(was_read) => readable += u64::from(was_read),
            Err(_) => {
                failures += 1;
                eprintln!("FAILED {name}, seed {seed}: {doing}");
            }
        }
        if seconds.is_some() && began.elapsed() > SLOW {
            eprintln!("SLOW {name}, seed {seed}, {:.1?}: {doing}", began.elapsed());
        }
        cases += 1;
    }
    eprintln!(
        "{name}: {cases} cases from seed {first}, {readable} readable, {failures} failed, {:.0?}",
        started.elapsed()
    );
    assert_eq!(failures, 0);
    assert!(readable * 10 >= cases, "too few cases get past the reader");
}

fn text_case(samples: &[&str], rng: &mut Rng, doing: &mut String) -> bool {
    let sample = samples[rng.usize(..samples.len())];
    let text =
        if sample.starts_with('<') && rng.u8(..4) > 0 { mutate_xml(sample, rng) } else { mutate(sample, samples, rng) };
    *doing = format!("{text:?}");
    readers::check_all(&text);
    tour::tour(tour::start(sample, &text, rng), rng, doing)
}

#[test]
fn grammars() {
    fuzz("grammars", |rng, doing| text_case(GRAMMARS, rng, doing));
}

#[test]
fn yacc() {
    fuzz("yacc", |rng, doing| text_case(YACC, rng, doing));
}

#[test]
fn patterns() {
    fuzz("patterns", |rng, doing| text_case(PATTERNS, rng, doing));
}

#[test]
fn machines() {
    fuzz("machines", |rng, doing| text_case(MACHINES, rng, doing));
}

#[test]
fn token_rules() {
    fuzz("token rules", |rng, doing| text_case(TOKEN_RULES, rng, doing));
}

#[test]
fn jflap() {
    fuzz("JFLAP", |rng, doing| text_case(JFLAP, rng, doing));
}

#[test]
fn links() {
    fuzz("links", |rng, doing| {
        let samples = [GRAMMARS, PATTERNS, MACHINES, TOKEN_RULES].concat();
        let sample = samples[rng.usize(..samples.len())];
        let route = tour::start(sample, sample, rng).with("step", "3");
        let link =
            mutate(&if rng.bool() { route.to_fragment() } else { route.to_short_fragment() }, mutate::LINKS, rng);
        *doing = format!("{link:?}");

        let mut bytes: Vec<u8> =
            if rng.bool() { sample.into() } else { sample.encode_utf16().flat_map(u16::to_le_bytes).collect() };
        let damaged = rng.usize(..bytes.len());
        bytes[damaged] = rng.u8(..);
        decode(&bytes[..rng.usize(damaged..=bytes.len())]).iter().for_each(|text| readers::check_all(text));

        let Ok(Some(route)) = Route::from_link(&link) else { return false };
        assert_eq!(Route::from_link(&route.to_short_fragment()), Ok(Some(route.clone())));
        tour::tour(route, rng, doing)
    });
}
