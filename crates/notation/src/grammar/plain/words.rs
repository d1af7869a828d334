//! Decides whether a word is one symbol or several: `aSb`, `E-T`, `E'T`.

use rustc_hash::FxHashSet;

use super::lex::{Form, Item, fold, is_prime};
use super::rules::WrittenRule;
use super::{Heads, Settings};
use crate::cursor::quoted;
use crate::reading::Report;
use crate::{Diagnostic, Span};

/// These stay whole in a compact grammar.
const KEYWORDS: [&str; 6] = ["id", "num", "int", "if", "then", "else"];

/// One capital, then any primes and digits.
pub(crate) fn is_capital_name(name: &str) -> bool {
    let mut characters = name.chars();
    characters.next().is_some_and(char::is_uppercase) && characters.all(|c| c == '\'' || c.is_numeric())
}

/// One letter, then any primes, digits and underscores: `s`, `S_1`.
fn is_letter_name(name: &str) -> bool {
    name.chars().skip(1).all(|c| c == '\'' || c == '_' || c.is_numeric())
}

/// Whether an unquoted word is a way to write the empty string.
pub(crate) fn spells_empty(word: &str) -> bool {
    matches!(word, "ε" | "λ" | "Λ") || word.eq_ignore_ascii_case("eps") || word.eq_ignore_ascii_case("epsilon")
}

/// Makes each item one symbol in its folded spelling, and says whether the grammar is compact.
pub(super) fn split(rules: &mut [WrittenRule], heads: &Heads, settings: &Settings, report: &mut Report) -> bool {
    let words = || rules.iter().flat_map(|rule| &rule.items).filter(|item| item.form == Form::Word);
    let splitter = Splitter {
        heads: &heads.bare,
        longest_head: heads.bare.iter().map(|head| head.chars().count()).max().unwrap_or(0).min(32),
        whole_words: words().map(|word| fold(&word.text)).collect(),
    };
    let may_be_compact = settings.letters.is_none() && heads.bare.iter().all(|head| is_capital_name(head));
    let is_undeclared = |word: &&Item| !settings.terminals.contains(&word.text);
    let mixed = may_be_compact.then(|| words().filter(is_undeclared).find(|word| splitter.mixes(word))).flatten();
    if let Some(word) = mixed {
        let letters: Vec<_> = splitter.letters(word).iter().take(20).map(|letter| fold(&letter.text)).collect();
        let note = Diagnostic::note(format!(
            "Words are split into letters: {} is read as {}.",
            quoted(&word.text),
            quoted(&letters.join(" "))
        ));
        report.add(note.at(word.span).replacing("Keep words whole", Span::default(), "%symbols words\n"));
        if let Some(word) = words().find(|word| matches!(word.text.as_str(), "lambda" | "empty")) {
            let warning =
                Diagnostic::warning(format!("{} is read as letters, not as the empty string.", quoted(&word.text)));
            report.add(warning.at(word.span).replacing("Write ε", word.span, "ε"));
        }
    } else if settings.letters.is_none()
        && heads.bare.iter().all(|head| is_letter_name(head))
        && rules.iter().all(is_unspaced)
    {
        let is_long = |word: &&Item| {
            let letters = splitter.letters(word);
            let has_head = || letters.iter().any(|letter| splitter.is_head(&letter.text));
            letters.len() > 1 && !spells_empty(&word.text) && !word.text.contains('-') && (may_be_compact || has_head())
        };
        if let Some(word) = words().find(is_long) {
            let note = Diagnostic::note(format!("{} is read as one symbol.", quoted(&word.text))).at(word.span);
            report.add(note.replacing("Split words into letters", Span::default(), "%symbols letters\n"));
        }
    }

    let compact = settings.letters.unwrap_or(mixed.is_some());
    for rule in rules {
        let mut items: Vec<Item> = Vec::with_capacity(rule.items.len());
        for item in std::mem::take(&mut rule.items) {
            let is_whole = item.form != Form::Word
                || items.last().is_some_and(|before| before.form == Form::Keyword && before.text == "prec")
                || spells_empty(&item.text)
                || settings.terminals.contains(&item.text)
                || splitter.is_head(&item.text);
            match (is_whole, compact) {
                (true, _) => items.push(item),
                (false, true) => items.extend(splitter.letters(&item)),
                (false, false) => items.extend(splitter.parts(&item, report)),
            }
        }
        for item in items.iter_mut().filter(|item| {
            matches!(item.form, Form::Word | Form::Mark) && !item.text.is_ascii()
                || item.form == Form::Word && item.text.contains('`')
        }) {
            item.text = fold(&item.text);
        }
        rule.items = items;
    }
    compact
}

fn is_unspaced(rule: &WrittenRule) -> bool {
    rule.items.windows(2).all(|pair| pair[1].glued || pair.iter().any(|item| item.form == Form::Bar))
}

struct Splitter<'a> {
    heads: &'a FxHashSet<String>,
    /// In characters. A longer head is found only as a whole word.
    longest_head: usize,
    whole_words: FxHashSet<String>,
}

impl Splitter<'_> {
    fn is_head(&self, text: &str) -> bool {
        self.heads.contains(&fold(text))
    }

    /// The length of the longest head that `text` starts with. A prime belongs to what it follows.
    fn head_at(&self, text: &str) -> Option<usize> {
        let ends = text.char_indices().take(self.longest_head).map(|(position, c)| position + c.len_utf8());
        ends.filter(|&end| !text[end..].starts_with(is_prime) && self.is_head(&text[..end])).last()
    }

    /// Whether the word has a head and something more, but no other capital. `E-T` is a difference, not such a word.
    fn mixes(&self, word: &Item) -> bool {
        self.letters(word).split(|letter| letter.is_mark("-")).any(|letters| {
            let is_stray_capital =
                |letter: &Item| letter.text.starts_with(char::is_uppercase) && !self.is_head(&letter.text);
            letters.len() > 1
                && letters.iter().any(|letter| self.is_head(&letter.text))
                && !letters.iter().any(is_stray_capital)
        })
    }

    /// Heads, keywords and single characters.
    fn letters(&self, word: &Item) -> Vec<Item> {
        let mut letters = Vec::new();
        let (mut start, mut starts_run) = (0, true);
        let ends_run = |rest: &str| {
            rest.is_empty() || rest.starts_with(|c: char| c.is_uppercase() || c == '-') || self.head_at(rest).is_some()
        };
        while let Some(first) = word.text[start..].chars().next() {
            let rest = &word.text[start..];
            let head = self.head_at(rest);
            let keyword =
                || KEYWORDS.iter().find(|keyword| starts_run && rest.strip_prefix(**keyword).is_some_and(ends_run));
            let is_attached = |c: char| is_prime(c) || matches!(c, '\u{300}'..='\u{36f}');
            let single = || rest.len() - rest[first.len_utf8()..].trim_start_matches(is_attached).len();
            let length = head.or_else(|| keyword().map(|keyword| keyword.len())).unwrap_or_else(single);
            letters.push(word.part(if first == '-' { Form::Mark } else { Form::Word }, start, start + length));
            starts_run = head.is_some() || first.is_uppercase() || first == '-';
            start += length;
        }
        letters
    }

    /// A word ends after its primes, and at hyphens if what they join are symbols in their own right.
    fn parts(&self, word: &Item, report: &mut Report) -> Vec<Item> {
        let is_known = |part: &str| {
            part.chars().count() == 1
                || part.chars().all(|c| c.is_ascii_digit())
                || KEYWORDS[..3].contains(&part)
                || self.is_head(part)
                || self.whole_words.contains(&fold(part))
        };
        let pieces = || word.text.split('-');
        let at_hyphens = word.text.contains('-')
            && (pieces().all(is_known) || pieces().any(|part| is_capital_name(part) && self.is_head(part)));
        if at_hyphens && pieces().all(|part| part.len() > 2) {
            let note =
                Diagnostic::note(format!("{} is read as separate symbols with `-` between them.", quoted(&word.text)));
            report.add(note.at(word.span).replacing("Read it as one symbol", word.span, format!("<{}>", word.text)));
        }
        let mut parts = Vec::new();
        let mut start = 0;
        let mut characters = word.text.char_indices().peekable();
        while let Some((position, character)) = characters.next() {
            let end = position + character.len_utf8();
            let is_last = characters.peek().is_none_or(|&(_, next)| {
                (at_hyphens && (character == '-' || next == '-'))
                    || (is_prime(character) && !is_prime(next))
                    || (position == 0 && character == 'λ' && next.is_ascii_alphabetic())
            });
            if is_last {
                parts.push(word.part(if &word.text[start..end] == "-" { Form::Mark } else { Form::Word }, start, end));
                start = end;
            }
        }
        parts
    }
}
