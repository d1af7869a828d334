use std::path::Path;

use parsewalk_engine::Silent;
use parsewalk_engine::regular::thompson;
use parsewalk_notation::{Plus, Route, read_pattern};

use super::automaton::{Conversion, Machine};
use crate::answer::{Answer, Failure};
use crate::context::Context;
use crate::source::Source;

/// Turn a regular expression into an NFA, a DFA or a minimal DFA, and test words
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsewalk regex '(a|b)*abb' --to dfa --steps
  parsewalk regex '(0+1)*1' --to min --test 01 --test 10
  parsewalk regex 'a+b' --plus repeat --to grammar")]
pub(crate) struct Args {
    /// The pattern, a JFLAP file (.jff) that holds one, or `-` for standard input
    #[arg(allow_hyphen_values = true)]
    pattern: String,
    #[command(flatten)]
    plus: PlusOption,
    #[command(flatten)]
    conversion: Conversion,
}

#[derive(clap::Args, Clone, Default)]
pub(super) struct PlusOption {
    /// What `+` means in a pattern, where spaces or quotes do not settle it [default: as the pattern suggests]
    #[arg(long, value_name = "MEANING", value_parser = ["union", "repeat"])]
    plus: Option<String>,
}

impl PlusOption {
    pub(super) fn meaning(&self) -> Option<Plus> {
        self.plus.as_deref().and_then(Plus::named)
    }
}

pub(crate) fn run(args: Args, context: &mut Context) -> Result<Answer, Failure> {
    let path = Path::new(&args.pattern);
    let is_file = args.pattern == "-" || (args.pattern.ends_with(".jff") && path.is_file());
    let source = if is_file { Source::read(path)? } else { Source::argument("pattern", &args.pattern) };
    let machine = from_pattern(source, args.plus.meaning(), context)?;
    args.conversion.answer(machine, context)
}

pub(super) fn from_pattern(source: Source, plus: Option<Plus>, context: &mut Context) -> Result<Machine, Failure> {
    let pattern = context.accept(&source, read_pattern(&source.text, plus))?;
    let nfa = thompson(&pattern.regex, &mut Silent)?;
    let names = nfa.states().map(|state| state.index().to_string()).collect();
    Ok(Machine { nfa, names, route: Route::new("nfa").with("src", source.text).with("plus", pattern.plus.name()) })
}
