//! Lengths that are known to be optimal.

use crate::common::Scratch;

/// A problem, its colours, the optimum of an exact integer program, and points whose colours
/// take turns.
const OPTIMA: [(&str, usize, f64, &str); 6] = [
    (
        "tours",
        2,
        5631144.4856,
        "140891,596853 888598,841235 800875,66172 267459,123646 519501,797926 471325,495185 \
         683244,398055 827036,220153 98418,511554 29724,936710",
    ),
    (
        "tours",
        2,
        6154158.1709,
        "905035,993869 890298,59298 96033,88994 378596,876084 177297,771720 848258,702263 \
         895310,323104 263804,635378 222527,636277 37470,609436 714338,166076 451589,669485",
    ),
    (
        "tours",
        2,
        4710263.4556,
        "249523,621429 570665,136758 387926,960437 633256,497081 656115,609067 68711,635017 \
         13807,952965 878149,492025 271952,577539 245713,201058 751984,493107 567252,877093",
    ),
    (
        "separate",
        3,
        4740908.2159,
        "905035,993869 890298,59298 96033,88994 378596,876084 177297,771720 848258,702263 \
         895310,323104 263804,635378 222527,636277 37470,609436",
    ),
    (
        "separate",
        3,
        3530365.1398,
        "140891,596853 888598,841235 800875,66172 267459,123646 519501,797926 471325,495185 \
         683244,398055 827036,220153 98418,511554 29724,936710 876363,408744 453789,636944",
    ),
    (
        "separate",
        3,
        2505663.6618,
        "249523,621429 570665,136758 387926,960437 633256,497081 656115,609067 68711,635017 \
         13807,952965 878149,492025 271952,577539 245713,201058 751984,493107 567252,877093",
    ),
];

#[track_caller]
fn assert_solves_to(problem: &str, table: String, optimum: f64) {
    let scratch = Scratch::new();
    scratch.write("points.csv", format!("x,y,color\n{table}"));
    let report = scratch.run(&format!("solve {problem} points.csv --json")).exits(0).report();
    let length = report["length"].as_f64().unwrap();
    assert!((length / optimum - 1.0).abs() < 1e-7, "{length} is not {optimum} for {table}");
}

#[test]
fn small_random_instances_reach_their_optimum() {
    for (problem, colours, optimum, points) in OPTIMA {
        let rows = points.split(' ').enumerate().map(|(i, xy)| format!("{xy},c{}\n", i % colours));
        assert_solves_to(problem, rows.collect(), optimum);
    }
}

#[test]
fn the_tour_of_an_even_lattice_has_unit_edges() {
    let rows = (0..144).map(|cell| format!("{},{},red\n", cell % 12, cell / 12));
    assert_solves_to("tours", rows.collect(), 144.0);
}

#[test]
fn a_colour_of_one_point_costs_nothing() {
    let square = "0,0,a\n2,0,a\n2,2,a\n0,2,a\n";
    assert_solves_to("tours", format!("{square}1,1,b\n"), 8.0);
    assert_solves_to("separate", format!("{square}1,1,b\n9,9,c\n9,10,c\n"), 2.0);
}

#[test]
fn tours_on_a_line_run_there_and_back() {
    let rows = (0..10).map(|x| format!("{x},0,c{}\n", x % 2));
    assert_solves_to("tours", rows.collect(), 32.0);
}
