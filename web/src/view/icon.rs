use yew::{Html, html};

#[derive(Clone, Copy)]
pub(crate) enum Icon {
    First,
    Previous,
    Next,
    Last,
    Down,
    Close,
    Plus,
    Minus,
    Fit,
    Enlarge,
    Table,
    Undo,
    Open,
    Theme,
}

impl Icon {
    /// Drawn with strokes on a grid of 16.
    pub(crate) fn draw(self) -> Html {
        let path = match self {
            Self::First => "M3 3v10M14 8H6M9 5 6 8l3 3",
            Self::Previous => "M13 8H3M7 4 3 8l4 4",
            Self::Next => "M3 8h10M9 4l4 4-4 4",
            Self::Last => "M13 3v10M2 8h8M7 5l3 3-3 3",
            Self::Down => "m4.5 6.5 3.5 3.5 3.5-3.5",
            Self::Close => "m4 4 8 8M12 4l-8 8",
            Self::Plus => "M8 3v10M3 8h10",
            Self::Minus => "M3 8h10",
            Self::Fit => "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
            Self::Enlarge => "M9.5 2.5h4v4M13.5 2.5 9.5 6.5M6.5 13.5h-4v-4M2.5 13.5l4-4",
            Self::Table => "M2.5 3h11v10h-11zM2.5 6.5h11M6.5 3v10",
            Self::Undo => "M6 3 3 6l3 3M3 6h6.5a3.5 3.5 0 0 1 0 7H7",
            Self::Open => "M2 13V3h4l1.5 2H13v2M2 13l2-6h11l-2 6z",
            Self::Theme => "M8 2a6 6 0 0 0 0 12A6 6 0 0 0 8 2v12M9.3 2.5v11M10.6 3v10M11.9 4v8M13 5.5v5",
        };
        html! { <svg class="glyph" viewBox="0 0 16 16" aria-hidden="true"><path d={path} /></svg> }
    }
}
