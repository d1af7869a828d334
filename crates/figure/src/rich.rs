use serde::{Deserialize, Serialize};

use crate::Link;

/// What a piece of text is. All but `Prose` are set in the fixed-width face.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Style {
    #[default]
    Prose,
    Code,
    Terminal,
    Nonterminal,
    /// Row numbers and other things to read last.
    Quiet,
    Subscript,
}

/// What part something plays in this step.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Tone {
    /// Used up, or not reached yet.
    Faded,
    /// Overruled: shown struck through.
    Struck,
    #[default]
    Plain,
    /// Accepted, or free of conflicts.
    Good,
    /// The reason for this step.
    Because,
    /// What this step made.
    Step,
    /// A conflict or a rejection.
    Conflict,
}

impl Tone {
    /// This tone if `condition` holds, else the plain one.
    pub fn when(self, condition: bool) -> Self {
        if condition { self } else { Self::Plain }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Run {
    pub(crate) text: String,
    pub(crate) style: Style,
    pub(crate) tone: Tone,
    pub link: Option<Box<Link>>,
}

/// Marked-up text. Neighbouring runs with the same tone and link are drawn as one mark.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Rich(pub Vec<Run>);

/// Joins strings, which become prose, and [`Rich`] values.
#[macro_export]
macro_rules! rich {
    ($($part:expr),* $(,)?) => { $crate::Rich::default()$(.and($part))* };
}

impl Rich {
    pub fn styled(style: Style, text: impl ToString) -> Self {
        Self(vec![Run { text: text.to_string(), style, ..Run::default() }])
    }

    pub fn code(text: impl ToString) -> Self {
        Self::styled(Style::Code, text)
    }

    pub fn terminal(text: impl ToString) -> Self {
        Self::styled(Style::Terminal, text)
    }

    pub fn nonterminal(text: impl ToString) -> Self {
        Self::styled(Style::Nonterminal, text)
    }

    pub fn quiet(text: impl ToString) -> Self {
        Self::styled(Style::Quiet, text)
    }

    /// Prose in which backticks set off code.
    pub fn with_code(text: &str) -> Self {
        let styles = [Style::Prose, Style::Code].into_iter().cycle();
        text.split('`').zip(styles).map(|(part, style)| Self::styled(style, part)).collect()
    }

    /// The items with `separator`, as code, between them.
    pub fn join(items: impl IntoIterator<Item = Self>, separator: &str) -> Self {
        let mut joined = Self::default();
        for (position, item) in items.into_iter().enumerate() {
            if position > 0 {
                joined.push(Self::code(separator));
            }
            joined.push(item);
        }
        joined
    }

    pub fn push(&mut self, more: impl Into<Self>) {
        for run in more.into().0.into_iter().filter(|run| !run.text.is_empty()) {
            match self.0.last_mut() {
                Some(last) if (last.style, last.tone, &last.link) == (run.style, run.tone, &run.link) => {
                    last.text.push_str(&run.text);
                }
                _ => self.0.push(run),
            }
        }
    }

    pub fn and(mut self, more: impl Into<Self>) -> Self {
        self.push(more);
        self
    }

    /// Gives `tone` to the runs that have none.
    pub fn toned(mut self, tone: Tone) -> Self {
        self.0.iter_mut().filter(|run| run.tone == Tone::Plain).for_each(|run| run.tone = tone);
        self
    }

    pub fn untoned(mut self) -> Self {
        self.0.iter_mut().for_each(|run| run.tone = Tone::Plain);
        self
    }

    pub fn linked(mut self, link: Link) -> Self {
        self.0.iter_mut().for_each(|run| run.link = Some(Box::new(link.clone())));
        self
    }

    pub fn is_empty(&self) -> bool {
        self.0.iter().all(|run| run.text.is_empty())
    }

    /// Its length in cells of the fixed-width face, where East Asian characters and emoji take two.
    pub fn columns(&self) -> usize {
        let is_wide = |c: char| matches!(c, '\u{2e80}'..='\u{d7a3}' | '\u{ff00}'..='\u{ff60}' | '\u{1f300}'..);
        self.0.iter().flat_map(|run| run.text.chars()).map(|c| 1 + usize::from(is_wide(c))).sum()
    }
}

impl std::fmt::Display for Rich {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.iter().try_for_each(|run| f.write_str(&run.text))
    }
}

impl From<&str> for Rich {
    fn from(text: &str) -> Self {
        Self::styled(Style::Prose, text)
    }
}

impl From<String> for Rich {
    fn from(text: String) -> Self {
        Self::styled(Style::Prose, text)
    }
}

impl From<&Rich> for Rich {
    fn from(text: &Rich) -> Self {
        text.clone()
    }
}

impl FromIterator<Rich> for Rich {
    fn from_iter<I: IntoIterator<Item = Rich>>(parts: I) -> Self {
        parts.into_iter().fold(Self::default(), Self::and)
    }
}
