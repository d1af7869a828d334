//! Side by side with Bison and with regex-automata.

use anyhow::{Context, Result, ensure};
use parsewalk_engine::Silent;
use parsewalk_engine::regular::{minimise, subset_construction, thompson};
use parsewalk_notation::read_pattern;
use regex_automata::MatchKind;
use regex_automata::dfa::{StartKind, dense};
use regex_automata::nfa::thompson::{NFA, WhichCaptures};

use crate::measure::{Bench, figure, heading, milliseconds, usage};
use crate::workloads;

/// A file of the folder, the method, and the most that the ratio and the memory may be.
const TARGETS: [(&str, &str, f64, Option<f64>); 2] =
    [("postgres.y", "lalr1", 0.5, Some(64.0)), ("c11.y", "lr1", 0.2, None)];

pub(crate) fn against_bison(bench: &mut Bench) -> Result<()> {
    let mut rows = Vec::new();
    if let Some(folder) = &bench.grammars {
        for entry in folder.read_dir().with_context(|| format!("could not read {}", folder.display()))? {
            let path = entry?.path();
            let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
            let is_canonical_too = TARGETS.iter().any(|&(file, method, ..)| file == name && method == "lr1");
            let methods = ["lalr1", "lr1"].into_iter().take(if name.ends_with(".y") {
                1 + usize::from(is_canonical_too)
            } else {
                0
            });
            rows.extend(methods.map(|method| (name.clone(), path.display().to_string(), method)));
        }
        rows.sort();
    }
    rows.push(("generated, 3,000 productions".into(), bench.file(&workloads::language(600))?, "lalr1"));
    rows.push(("generated, 130 productions".into(), bench.file(&workloads::language(20))?, "lr1"));

    heading(
        "Against Bison",
        &["Grammar", "Table", "Parsewalk ms", "Bison ms", "Ratio", "Parsewalk MB", "Bison MB", "Target"],
    );
    for (name, path, method) in rows {
        let ours = bench.parsewalk("table @ --method @ --summary --json", &[&path, method], 5)?;
        let kind = if method == "lr1" { "-Dlr.type=canonical-lr" } else { "-Dlr.type=lalr" };
        let theirs = usage("bison", &["-fsyntax-only", kind, &path], 5)?;
        ensure!(ours.status < 2 && theirs.status == 0, "{name} was refused");
        let ratio = ours.milliseconds / theirs.milliseconds;
        let target =
            TARGETS.iter().find(|target| (target.0, target.1) == (&name, method)).map(|&(_, _, most, memory)| {
                let target = format!("{most}{}", memory.map_or(String::new(), |most| format!(" and {most} MB")));
                bench.judge(&target, ratio <= most && memory.is_none_or(|most| ours.megabytes <= most))
            });
        let figures =
            [ours.milliseconds, theirs.milliseconds, ratio, ours.megabytes, theirs.megabytes].map(figure).join(" | ");
        println!("| {name} | {method} | {figures} | {} |", target.unwrap_or_default());
    }
    Ok(())
}

/// Both start from a finished NFA. regex-automata cannot minimise on its own, so that is the difference of two builds.
pub(crate) fn against_regex_automata(bench: &mut Bench) -> Result<()> {
    const RUNS: usize = 11;
    let pattern = workloads::nth_from_the_end(13);
    let nfa = thompson(&read_pattern(&pattern, None).value.context("unreadable pattern")?.regex, &mut Silent)?;
    let dfa = subset_construction(&nfa, &mut Silent)?.dfa;
    ensure!(minimise(&dfa).dfa.state_count() == 1 << 14);
    let ours = [milliseconds(RUNS, || subset_construction(&nfa, &mut Silent)), milliseconds(RUNS, || minimise(&dfa))];

    let their_nfa = NFA::compiler().configure(NFA::config().which_captures(WhichCaptures::None)).build(&pattern)?;
    let build = |minimize| {
        let config = dense::Config::new()
            .start_kind(StartKind::Anchored)
            .match_kind(MatchKind::All)
            .accelerate(false)
            .minimize(minimize);
        dense::Builder::new().configure(config).build_from_nfa(&their_nfa).is_ok()
    };
    ensure!(build(false), "regex-automata refused the pattern");
    let determinising = milliseconds(RUNS, || build(false));
    let theirs = [determinising, milliseconds(1, || build(true)) - determinising];

    heading(
        &format!("Against regex-automata, on `{pattern}`"),
        &["Work", "Parsewalk ms", "regex-automata ms", "Ratio", "Target"],
    );
    for (work, (ours, theirs)) in ["Subset construction", "Minimisation"].into_iter().zip(ours.into_iter().zip(theirs))
    {
        println!(
            "| {work} | {} | {} |",
            [ours, theirs, ours / theirs].map(figure).join(" | "),
            bench.judge("1", ours <= theirs)
        );
    }
    Ok(())
}
