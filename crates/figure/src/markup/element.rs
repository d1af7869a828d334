use std::borrow::Cow;
use std::fmt::{self, Write};

use crate::{Change, Click, Key, Link, Tone};

/// An HTML or SVG element. Text is only ever a [`Child::Text`] or an attribute's value, so it cannot become markup.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Element {
    pub tag: &'static str,
    /// Tells it from its siblings across steps, so that only what is new is animated.
    pub key: Option<usize>,
    pub attributes: Vec<(&'static str, Cow<'static, str>)>,
    pub children: Vec<Child>,
    /// What a click on it does to the address.
    pub change: Option<Box<Change>>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Child {
    Element(Element),
    Text(String),
}

impl From<Element> for Child {
    fn from(element: Element) -> Self {
        Self::Element(element)
    }
}

impl From<String> for Child {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<&str> for Child {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

pub(crate) fn element(tag: &'static str) -> Element {
    Element { tag, key: None, attributes: Vec::new(), children: Vec::new(), change: None }
}

/// To a tenth, without a needless `.0`.
pub(crate) fn number(value: f32) -> String {
    let tenths = (value * 10.0).round() as i64;
    let (sign, whole, rest) =
        (if tenths < 0 { "-" } else { "" }, tenths.unsigned_abs() / 10, tenths.unsigned_abs() % 10);
    if rest == 0 { format!("{sign}{whole}") } else { format!("{sign}{whole}.{rest}") }
}

/// The class that styles `tone`; empty for the plain one.
pub fn tone_class(tone: Tone) -> &'static str {
    match tone {
        Tone::Faded => "faded",
        Tone::Struck => "struck",
        Tone::Plain => "",
        Tone::Good => "good",
        Tone::Because => "because",
        Tone::Step => "step",
        Tone::Conflict => "conflict",
    }
}

impl Element {
    pub(crate) fn set(mut self, name: &'static str, value: impl Into<Cow<'static, str>>) -> Self {
        self.attributes.push((name, value.into()));
        self
    }

    pub(crate) fn numbers<const N: usize>(self, values: [(&'static str, f32); N]) -> Self {
        values.into_iter().fold(self, |element, (name, value)| element.set(name, number(value)))
    }

    pub(crate) fn get(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(other, _)| *other == name).map(|(_, value)| value.as_ref())
    }

    pub(crate) fn class(mut self, class: &'static str) -> Self {
        if class.is_empty() {
            return self;
        }
        match self.attributes.iter_mut().find(|(name, _)| *name == "class") {
            Some((_, classes)) => classes.to_mut().extend([" ", class]),
            None => return self.set("class", class),
        }
        self
    }

    pub(crate) fn class_if(self, class: &'static str, condition: bool) -> Self {
        if condition { self.class(class) } else { self }
    }

    pub(crate) fn toned(self, tone: Tone) -> Self {
        self.class(tone_class(tone))
    }

    pub(crate) fn keyed(self, key: usize) -> Self {
        Self { key: Some(key), ..self }
    }

    pub(crate) fn child(mut self, child: impl Into<Child>) -> Self {
        self.children.push(child.into());
        self
    }

    pub(crate) fn children(mut self, children: impl IntoIterator<Item = impl Into<Child>>) -> Self {
        self.children.extend(children.into_iter().map(Into::into));
        self
    }

    pub(crate) fn linked(mut self, link: &Link) -> Self {
        for (name, keys) in [("data-keys", &link.keys), ("data-lights", &link.lights)] {
            if !keys.is_empty() {
                self = self.set(name, keys.iter().map(Key::to_string).collect::<Vec<_>>().join(" "));
            }
        }
        match &link.click {
            Some(Click::Step(step)) => self.set("data-step", step.to_string()),
            Some(Click::Change(change)) => Self { change: Some(Box::new(change.clone())), ..self },
            None => self,
        }
    }
}

/// Reads alike as HTML and as XML.
impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "<{}", self.tag)?;
        for (name, value) in &self.attributes {
            write!(f, " {name}=\"{}\"", Escaped(value))?;
        }
        f.write_char('>')?;
        for child in &self.children {
            match child {
                Child::Element(element) => element.fmt(f)?,
                Child::Text(text) => Escaped(text).fmt(f)?,
            }
        }
        write!(f, "</{}>", self.tag)
    }
}

pub(crate) struct Escaped<'a>(pub(crate) &'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '"' => f.write_str("&quot;"),
            '\n' | '\t' => f.write_char(c),
            // XML has no way to write these.
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => f.write_char(char::REPLACEMENT_CHARACTER),
            _ => f.write_char(c),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_and_attributes_cannot_become_markup() {
        let written = element("p").set("title", "\"><b>").child("<i>&\u{1}").to_string();
        assert_eq!(written, "<p title=\"&quot;&gt;&lt;b&gt;\">&lt;i&gt;&amp;\u{fffd}</p>");
    }

    #[test]
    fn numbers_keep_their_sign_and_one_decimal() {
        assert_eq!([-0.26, -0.01, 3.0, 12.349].map(number), ["-0.3", "0", "3", "12.3"]);
    }
}
