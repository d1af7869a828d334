//! A grammar's parts as marked-up text.

use parsewalk_engine::bottomup::Item;
use parsewalk_engine::grammar::{Nonterminal, ProductionId, Symbol, Terminal, TerminalSet};
use parsewalk_figure::*;
use parsewalk_notation::Span;

use super::Study;
use crate::words::{cut, excerpt, or_sign, set};

/// How many symbols of a body or a form are shown.
const MOST_SYMBOLS: usize = 40;
const MOST_LOOKAHEADS: usize = 8;

pub(crate) fn production_key(id: ProductionId) -> Key {
    Key::of('p', id.index())
}

/// Symbols side by side, or ε.
pub(crate) fn string(symbols: impl IntoIterator<Item = Rich>) -> Rich {
    or_sign(cut(symbols, " ", MOST_SYMBOLS), "ε")
}

impl Study {
    pub(crate) fn symbol(&self, symbol: impl Into<Symbol>) -> Rich {
        let symbol = symbol.into();
        let name = excerpt(self.grammar().display_name(symbol), 40);
        match symbol {
            Symbol::Terminal(terminal) if terminal == self.grammar().end() => Rich::code(name),
            Symbol::Terminal(_) if name.trim() != name => Rich::terminal(name.replace(' ', "␣")),
            Symbol::Terminal(_) => Rich::terminal(name),
            Symbol::Nonterminal(_) if name.contains(' ') => Rich::nonterminal(format!("<{name}>")),
            Symbol::Nonterminal(_) => Rich::nonterminal(name),
        }
    }

    pub(crate) fn symbols<'a, S: Into<Symbol> + Copy>(&'a self, symbols: &'a [S]) -> impl Iterator<Item = Rich> + 'a {
        symbols.iter().map(|&symbol| self.symbol(symbol))
    }

    pub(crate) fn string<S: Into<Symbol> + Copy>(&self, symbols: &[S]) -> Rich {
        string(self.symbols(symbols))
    }

    /// Production n, for the lessons in which that is step n.
    pub(crate) fn production_at(&self, step: usize) -> Option<ProductionId> {
        (1..=self.grammar().productions().len()).contains(&step).then(|| ProductionId::new(step))
    }

    pub(crate) fn head(&self, id: ProductionId) -> Nonterminal {
        self.grammar().production(id).head
    }

    pub(crate) fn body(&self, id: ProductionId) -> &[Symbol] {
        &self.grammar().production(id).body
    }

    pub(crate) fn production(&self, id: ProductionId) -> Rich {
        self.production_toned(id, |_| Tone::Plain)
    }

    /// `tone` is given positions in the body.
    pub(crate) fn production_toned(&self, id: ProductionId, tone: impl Fn(usize) -> Tone) -> Rich {
        let body = self.symbols(self.body(id)).enumerate().map(|(position, symbol)| symbol.toned(tone(position)));
        rich![self.symbol(self.head(id)), Rich::code(" → "), string(body)]
    }

    pub(crate) fn item(&self, item: Item) -> Rich {
        let (before, after) = self.body(item.production()).split_at(item.dot());
        let hidden = before.len().saturating_sub(MOST_SYMBOLS / 2);
        let before = (hidden > 0).then(|| Rich::code("…")).into_iter().chain(self.symbols(&before[hidden..]));
        let body = string(before.chain([Rich::code("•")]).chain(self.symbols(after)));
        rich![self.symbol(self.head(item.production())), Rich::code(" → "), body]
    }

    /// `a/b/$`
    pub(crate) fn lookaheads(&self, lookaheads: &TerminalSet) -> Rich {
        or_sign(cut(lookaheads.iter().map(|on| self.symbol(on)), "/", MOST_LOOKAHEADS), "∅")
    }

    /// `A → α • β, a/b`; an LR(0) item has no lookaheads.
    pub(crate) fn item_with(&self, item: Item, lookaheads: &TerminalSet) -> Rich {
        if lookaheads.is_empty() {
            self.item(item)
        } else {
            rich![self.item(item), Rich::code(", "), self.lookaheads(lookaheads)]
        }
    }

    /// For an item among many: a set that would be cut off anyway is cut off sooner.
    pub(crate) fn item_in_brief(&self, item: Item, lookaheads: &TerminalSet) -> Rich {
        if lookaheads.iter().nth(MOST_LOOKAHEADS).is_none() {
            return self.item_with(item, lookaheads);
        }
        rich![self.item(item), Rich::code(", "), cut(lookaheads.iter().map(|on| self.symbol(on)), "/", 2)]
    }

    pub(crate) fn terminals(&self, terminals: impl IntoIterator<Item = Terminal>) -> Rich {
        set(terminals.into_iter().map(|terminal| self.symbol(terminal)))
    }

    /// FIRST of a string, with ε if it is nullable.
    pub(crate) fn first_set(&self, symbols: &[Symbol]) -> Rich {
        let empty = self.sets().all_nullable(symbols).then(|| Rich::code("ε"));
        set(self.sets().first_of(symbols).iter().map(|terminal| self.symbol(terminal)).chain(empty))
    }

    /// `FIRST(α)`
    pub(crate) fn first_of(&self, symbols: &[Symbol]) -> Rich {
        rich!["FIRST(", self.string(symbols), ")"]
    }

    pub(crate) fn follow_of(&self, nonterminal: Nonterminal) -> Rich {
        rich!["FOLLOW(", self.symbol(nonterminal), ")"]
    }

    /// Where a production's body is written in the source, if it is.
    pub(crate) fn span(&self, id: ProductionId) -> Option<Span> {
        self.spans.get(id.index()).copied().filter(|span| span.start < span.end)
    }

    /// A caption that lights a production in the source.
    pub(crate) fn about(&self, id: ProductionId, line: impl Into<Option<usize>>, narration: Rich) -> Caption {
        let caption = Caption::new(line, narration);
        match self.span(id) {
            Some(span) => caption.marking(span.range(), Tone::Step),
            None => caption,
        }
    }

    pub(crate) fn widest_nonterminal(&self) -> usize {
        self.grammar().nonterminals().map(|head| self.grammar().name(head).chars().count()).max().unwrap_or(1).min(24)
    }

    /// The numbered productions, with one of them in sight and shown as given.
    pub(crate) fn productions_panel(&self, current: Option<(ProductionId, Rich)>, viewport: &Viewport) -> Panel {
        let columns = vec![Column::right("", 2), Column::left("", 16)];
        let table = TableSpec::new(columns, self.grammar().productions().len(), |row, column| {
            let id = ProductionId::new(row + 1);
            let cell = match (column, current.as_ref().filter(|(own, _)| *own == id)) {
                (0, lit) => Cell::from(Rich::quiet(id.index())).toned(Tone::Because.when(lit.is_some())),
                (_, Some((_, text))) => Cell::from(text),
                (_, None) => Cell::from(self.production(id)),
            };
            cell.linked(Link::key(production_key(id)))
        });
        let focus = current.as_ref().and_then(|(id, _)| Some((id.index().checked_sub(1)?, 0)));
        table.focus(focus).panel("productions", "Productions", viewport)
    }
}
