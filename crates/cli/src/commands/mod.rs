//! One file a command.

mod ambiguity;
mod automaton;
mod classify;
mod completions;
mod conflicts;
mod equiv;
mod export;
mod generate;
mod grade;
mod grammar;
mod lex;
mod link;
mod parse;
mod pda;
mod regex;
mod serve;
mod sets;
mod table;
mod transform;

use clap::Subcommand;

use crate::answer::{Answer, Failure};
use crate::context::Context;

/// The help of each is the comment on its `Args`.
#[derive(Subcommand)]
pub(crate) enum Command {
    Regex(regex::Args),
    Automaton(automaton::Args),
    Equiv(equiv::Args),
    Lex(lex::Args),
    Grammar(grammar::Args),
    Sets(sets::Args),
    Classify(classify::Args),
    Table(table::Args),
    Parse(parse::Args),
    Conflicts(conflicts::Args),
    Transform(transform::Args),
    Ambiguity(ambiguity::Args),
    Generate(generate::Args),
    Pda(pda::Args),
    Export(export::Args),
    Serve(serve::Args),

    Link(link::Args),
    Grade(grade::Args),
    Completions(completions::Args),
}

impl Command {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer, Failure> {
        match self {
            Self::Regex(args) => regex::run(args, context),
            Self::Automaton(args) => automaton::run(args, context),
            Self::Equiv(args) => equiv::run(args, context),
            Self::Lex(args) => lex::run(args, context),
            Self::Grammar(args) => grammar::run(args, context),
            Self::Sets(args) => sets::run(args, context),
            Self::Classify(args) => classify::run(args, context),
            Self::Table(args) => table::run(args, context),
            Self::Parse(args) => parse::run(args, context),
            Self::Conflicts(args) => conflicts::run(args, context),
            Self::Transform(args) => transform::run(args, context),
            Self::Ambiguity(args) => ambiguity::run(args, context),
            Self::Generate(args) => generate::run(args, context),
            Self::Export(args) => export::run(args, context),
            Self::Serve(args) => serve::run(args),
            Self::Pda(args) => pda::run(args, context),
            Self::Grade(args) => grade::run(args, context),
            Self::Link(args) => link::run(args, context),
            Self::Completions(args) => completions::run(args, context),
        }
    }
}
