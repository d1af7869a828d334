//! Which part of a drawing is in sight, and how large.

use parsewalk_figure::{Point, Rect};

/// Below this scale text is hard to read, so a drawing with a focus is shown in part rather than whole.
const READABLE: f32 = 0.62;
const FOLLOWING: f32 = 0.82;
const MARGIN: f32 = 6.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Camera {
    /// The point of the drawing that is in the middle of the panel.
    pub(crate) centre: Point,
    pub(crate) scale: f32,
}

impl Default for Camera {
    fn default() -> Self {
        Self { centre: Point::default(), scale: 1.0 }
    }
}

impl Camera {
    /// All of `area` in a panel of `size`, enlarged by at most `largest`.
    pub(crate) fn fitting(area: Rect, size: Point, largest: f32) -> Self {
        let scale = ((size.x - 2.0 * MARGIN) / area.width.max(1.0)).min((size.y - 2.0 * MARGIN) / area.height.max(1.0));
        let centre = Point { x: area.x + area.width / 2.0, y: area.y + area.height / 2.0 };
        Self { centre, scale: scale.min(largest).max(0.001) }
    }

    /// The whole if that can be read. Otherwise the focus, moving no further from here than it must.
    /// `magnification` is how much larger than usual the page's type is.
    pub(crate) fn following(self, bounds: Rect, focus: Option<Rect>, size: Point, magnification: f32) -> Self {
        let whole = Self::fitting(bounds, size, 1.25 * magnification);
        let Some(focus) = focus.filter(|_| whole.scale < READABLE) else { return whole };
        let scale = Self::fitting(focus, size, FOLLOWING * magnification).scale.max(READABLE * magnification);
        let along = |now: f32, size: f32, (start, length): (f32, f32), (all_start, all_length): (f32, f32)| {
            let reach = (size / 2.0 - MARGIN) / scale;
            let is_in_sight = start >= now - reach && start + length <= now + reach;
            let wanted = if is_in_sight { now } else { start + length / 2.0 };
            let slack = (all_length / 2.0 - reach).max(0.0);
            wanted.clamp(all_start + all_length / 2.0 - slack, all_start + all_length / 2.0 + slack)
        };
        let x = along(self.centre.x, size.x, (focus.x, focus.width), (bounds.x, bounds.width));
        let y = along(self.centre.y, size.y, (focus.y, focus.height), (bounds.y, bounds.height));
        Self { centre: Point { x, y }, scale }
    }

    /// The point of the drawing that is `offset` pixels from the middle of the panel.
    pub(crate) fn point_at(self, offset: Point) -> Point {
        Point { x: self.centre.x + offset.x / self.scale, y: self.centre.y + offset.y / self.scale }
    }

    pub(crate) fn panned(self, by: Point) -> Self {
        Self { centre: self.point_at(Point { x: -by.x, y: -by.y }), ..self }
    }

    /// The point at `offset` stays where it is.
    pub(crate) fn zoomed(self, factor: f32, offset: Point) -> Self {
        let scale = (self.scale * factor).clamp(self.scale.min(0.02), 6.0);
        Self { centre: self.point_at(offset), scale }.panned(offset)
    }

    /// For a group inside an `svg` of `size`.
    pub(crate) fn style(self, size: Point) -> String {
        let [x, y] = [size.x / 2.0 - self.centre.x * self.scale, size.y / 2.0 - self.centre.y * self.scale];
        // Whole numbers spare the download the code that prints fractions.
        format!("transform:translate({}px,{}px) scale({}e-5)", x as i64, y as i64, (self.scale * 1e5) as u32)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SIZE: Point = Point { x: 600.0, y: 300.0 };

    #[test]
    fn zooming_keeps_the_point_under_the_pointer() {
        let (camera, offset) = (Camera::default(), Point { x: 100.0, y: -40.0 });
        assert_eq!(camera.zoomed(2.0, offset).point_at(offset), camera.point_at(offset));
    }

    #[test]
    fn a_large_drawing_moves_only_when_its_focus_leaves_the_panel() {
        let bounds = Rect { x: 0.0, y: 0.0, width: 5000.0, height: 200.0 };
        let focus = |x| Some(Rect { x, y: 50.0, width: 40.0, height: 40.0 });
        let first = Camera::default().following(bounds, focus(2000.0), SIZE, 1.0);
        assert!(first.scale >= READABLE);
        assert_eq!(first.following(bounds, focus(2100.0), SIZE, 1.0), first);
        assert_eq!(first.following(bounds, focus(3000.0), SIZE, 1.0).centre.x, 3020.0);
    }
}
