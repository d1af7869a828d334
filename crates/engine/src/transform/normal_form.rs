//! Chomsky normal form.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::Reason;
use super::draft::{Body, Draft};
use crate::Limit;
use crate::grammar::{Nonterminal, Symbol, Terminal};

/// A body with n nullable symbols has 2ⁿ variants, so past this many the bodies are cut into pairs first.
const MOST_NULLABLE: usize = 5;

impl Draft<'_> {
    pub(super) fn normalise(&mut self) -> Result<(), Limit> {
        let nullable = self.nullable();
        let explodes = |body: &Body| {
            body.iter().filter_map(|symbol| symbol.nonterminal()).filter(|inner| nullable[inner.index()]).count()
                > MOST_NULLABLE
        };
        if self.heads().iter().any(|&head| self.bodies(head).iter().any(explodes)) {
            self.cut_into_pairs()?;
        }
        self.remove_empty_rules()?;
        self.remove_unit_rules()?;
        self.remove_useless()?;
        self.wrap_terminals()?;
        self.cut_into_pairs()
    }

    fn wrap_terminals(&mut self) -> Result<(), Limit> {
        let mut users = IndexMap::<Terminal, Vec<Nonterminal>>::new();
        for head in self.heads() {
            for terminal in
                self.bodies(head).iter().filter(|body| body.len() > 1).flatten().filter_map(|symbol| symbol.terminal())
            {
                let users = users.entry(terminal).or_default();
                if users.last() != Some(&head) {
                    users.push(head);
                }
            }
        }
        for (terminal, users) in users {
            let name = self.given.name(terminal);
            let is_word = name.chars().all(char::is_alphanumeric);
            let wrapper =
                self.add(|count| if is_word && count == 1 { format!("X{name}") } else { format!("X{count}") }, None);
            let wrapped = |body: &Body| {
                body.iter()
                    .map(|&symbol| if body.len() > 1 && symbol == terminal.into() { wrapper.into() } else { symbol })
                    .collect()
            };
            let mut changes = vec![(wrapper, vec![vec![terminal.into()]])];
            changes.extend(users.into_iter().map(|head| (head, self.bodies(head).iter().map(wrapped).collect())));
            self.rewrite(Reason::Wrap(name.to_owned()), changes)?;
        }
        Ok(())
    }

    /// Bodies that end alike share their links.
    fn cut_into_pairs(&mut self) -> Result<(), Limit> {
        let mut links = FxHashMap::<[Symbol; 2], Nonterminal>::default();
        for head in self.heads() {
            let (name, mut bodies, mut added) = (self.name(head), self.bodies(head).to_vec(), Vec::new());
            for body in &mut bodies {
                while let [_, .., left, right] = body[..] {
                    let made = added.len();
                    let link = *links.entry([left, right]).or_insert_with(|| {
                        let link = self.add(|count| format!("{}{}", name.replace('\'', ""), made + count), Some(head));
                        added.push((link, vec![vec![left, right]]));
                        link
                    });
                    super::draft::PRODUCTIONS.check(links.len())?;
                    body.truncate(body.len() - 2);
                    body.push(link.into());
                }
            }
            self.rewrite(Reason::Pair, [(head, bodies)].into_iter().chain(added).collect())?;
        }
        Ok(())
    }
}
