//! Items of several units on the screen, and the pointer to a better algorithm.

use super::*;
use crate::online::ALGORITHMS;
use crate::testing::{STOCKED, Shape, by_effort, parse};

#[test]
fn each_item_has_one_vertex_that_says_what_is_left_under_every_algorithm() {
    for algorithm in ALGORITHMS.into_iter().step_by(by_effort(9, 1)) {
        for size in [MIN_SIZE, Size::new(200, 50)] {
            let mut hotel = lesson("hotel");
            hotel.algorithm = Some(algorithm);
            let mut driver = Driver::open(hotel);
            driver.size = size;
            let mut left = [20, 5];
            while driver.can_step_on() {
                let playback = driver.press("→").playback();
                if let Some(edge) = playback.moment.event().and_then(crate::online::Event::sale) {
                    left[edge.index()] -= 1;
                }
                driver
                    .shows(&format!(" {} of 20 left", left[0]))
                    .shows(&format!(" {} of 5 left", left[1]));
                driver.shows(&format!(" {} sold ", 25 - left[0] - left[1]));
            }
        }
    }
}

#[test]
fn a_crowded_graph_gives_the_stock_in_a_column() {
    let crowded = Shape {
        items: 40,
        horizon: 50,
        stock: 30,
        kinds: &["fixed"],
        ..STOCKED
    };
    let (scenario, _) = crowded.scenarios(5).last().unwrap();
    let mut driver = Driver::open(scenario);
    let playback = driver.press("m").playback();
    let edge = playback.moment.latest_edge().unwrap();
    let stock = playback.instance().stock(
        playback
            .instance()
            .customer(playback.moment.v)
            .edge(edge)
            .item,
    );
    driver
        .shows("pays left")
        .shows(&format!(" {}/{stock} ", stock - 1));
}

#[test]
fn bid_prices_rise_and_fall_and_who_is_turned_away_is_told_why() {
    let mut flights = lesson("bid-prices");
    flights.seed = 5;
    let mut driver = Driver::open(flights);
    driver.press("→*9").shows("bid price 70.2↓");
    driver
        .press("→*2")
        .shows("↑")
        .shows("The bid price rises from 70.2 to");
    driver.press("→*5").shows(
        "Noon would pay 90, which does not beat its bid price of 90.69, with 3 units left and 9 \
         customers to come.",
    );
    driver
        .press("2")
        .shows("would earn more from this type than its bid price");
}

#[test]
fn the_end_of_a_run_names_a_rival_only_if_it_is_clearly_better() {
    let flights = |algorithm: &str| {
        let text = crate::scenario::builtin::text("bid-prices").unwrap();
        Driver::open(parse(
            &text
                .split("[[note]]")
                .next()
                .unwrap()
                .replace("\"bid-price\"", algorithm),
        ))
    };
    let side = flights("'lp-sample'").press("End").side();
    assert!(
        side.contains("bid-price averages about 0.9") && side.contains("Press 5"),
        "{side}"
    );
    for algorithm in ["'bid-price'", "'optimal'"] {
        assert!(!flights(algorithm).press("End").prose().contains("beaten"));
    }
}

#[test]
fn many_copies_in_a_file_point_to_stock() {
    let rooms = |item: &str| {
        let text =
            format!("item = [{{ name = 'Room', {item} }}]\ncustomer = [{{ name = 'v', p = 0.5 }}]");
        Driver::of(Origin::File("rooms.toml".into()), parse(&text))
    };
    rooms("copies = 20").shows("For one item: stock = 20.");
    assert!(!rooms("copies = 2").prose().contains("For one item"));
}
