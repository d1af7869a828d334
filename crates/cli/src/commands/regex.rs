use std::path::Path;

use super::automaton::Conversion;
use crate::answer::{Answer, Failure};
use crate::context::Context;
use crate::finite::Given;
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
    conversion: Conversion,
}

pub(crate) fn run(args: Args, context: &mut Context) -> Result<Answer, Failure> {
    let path = Path::new(&args.pattern);
    let is_file = args.pattern == "-" || (path.is_file() && (args.pattern.ends_with(".jff") || path.is_absolute()));
    let source = if is_file { Source::read(path)? } else { Source::argument("pattern", &args.pattern) };
    let given = Given::pattern(source, args.conversion.plus.meaning(), context)?;
    args.conversion.answer(&given, &[], context)
}
