use crate::check::{Place, arrange};
use crate::exact::{Number, Point};
use crate::model::{Curve, Problem, TerminalGroup};
use crate::render::figure::Figure;
use crate::render::plane::Vector;
use crate::render::scene::Xy;

/// Two terminals inside two nested fences, which hug them at `10^exponent` and twice that.
fn nested_fences(exponent: i32) -> (Vec<TerminalGroup>, Vec<Curve>) {
    let points = vec![Point::new(0, 0), Point::new(100, 0)];
    let fence = |depth: i32| {
        let corner = |(end, dx, dy): (usize, i32, i32)| Point {
            x: &points[end].x + &Number::decimal(depth * dx, exponent),
            y: Number::decimal(depth * dy, exponent),
        };
        let corners = [(0, -1, 1), (0, -1, -1), (1, 1, -1), (1, 1, 1)];
        Curve { color: None, points: corners.map(corner).into() }
    };
    let curves = vec![fence(2), fence(1)];
    (vec![TerminalGroup { color: "red".into(), weight: None, points }], curves)
}

fn distance(point: Xy, outline: &[Xy]) -> f64 {
    let ends = outline.iter().zip(outline.iter().cycle().skip(1));
    let offsets = ends.map(|(&a, &b)| Vector::from(point).offset([a.into(), b.into()]));
    offsets.map(Vector::length).fold(f64::INFINITY, f64::min)
}

#[test]
fn lanes_become_visible_and_keep_their_order() {
    for exponent in [-3, -7, -40] {
        let (terminals, curves) = nested_fences(exponent);
        let figure =
            Figure { problem: Problem::Separation, terminals: &terminals, curves: &curves };
        let panel = figure.scene(&[], &Default::default()).panels.remove(0);
        let drawn = panel.shapes.iter().filter(|shape| !shape.spread.is_empty());
        let outlines: Vec<Vec<Xy>> =
            drawn.map(|shape| shape.spread.iter().map(|moved| moved.to).collect()).collect();
        let [outer, inner] = &outlines[..] else { panic!("both fences are spread") };
        assert!(inner.iter().all(|&at| distance(at, outer) > 2.0 * panel.pixel()), "{exponent}");
        assert!(panel.markers.iter().all(|m| distance(m.at, inner) > m.dot.radius * panel.pixel()));

        let exact = |at: &Xy| Point::from(at.map(|value| value.to_string().parse().unwrap()));
        let curve =
            |line: &Vec<Xy>| Curve { color: None, points: line.iter().map(exact).collect() };
        let sites: Vec<Point> = panel.markers.iter().map(|marker| exact(&marker.at)).collect();
        let arrangement = arrange(&[curve(outer), curve(inner)], true, sites.iter()).unwrap();
        assert_eq!(arrangement.parents, [None, Some(0)]);
        assert_eq!(arrangement.places, [Place::Inside(1); 2]);
    }
}

#[test]
fn curves_with_room_are_drawn_as_they_are() {
    let (terminals, curves) = nested_fences(1);
    let figure = Figure { problem: Problem::Separation, terminals: &terminals, curves: &curves };
    assert!(
        figure.scene(&[], &Default::default()).panels[0]
            .shapes
            .iter()
            .all(|shape| shape.spread.is_empty())
    );
}
