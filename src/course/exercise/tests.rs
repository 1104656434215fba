use super::*;
use crate::testing::parse;

const STALL: &str = "item = [{ name = 'a', weight = 1000 }, { name = 'b', weight = 400 }, { name = 'c', weight = 400 }]\n\
                     customer = [{ name = 'v', p = 0.5, patience = 2 }]\n";

fn exercise(market: &str, keys: &str) -> Result<Exercise> {
    let scenario = parse(&format!(
        "{market}[[question]]\nat = 'end'\ntext = '?'\n{keys}"
    ));
    let (_, question) = scenario.questions().next().unwrap();
    Exercise::new(question, &scenario, &Monitor::default())
}

#[test]
fn a_number_may_be_written_in_any_usual_way() {
    let small = exercise(
        STALL,
        "answer = 'gain'\norder = ['a']\nprices = { a = 992.6 }",
    )
    .unwrap();
    for typed in ["3.7", "3,7", "37/10", " 370% ", "3.73", "3,700", "7,4/2"] {
        assert!(small.judge(typed).unwrap().is_right, "{typed}");
    }
    for typed in ["3.75", "37", "-3.7", "0"] {
        assert!(!small.judge(typed).unwrap().is_right, "{typed}");
    }
    for typed in ["", "3..7", "1/0", "%", "3,7,1", "nan"] {
        assert!(small.judge(typed).is_err(), "{typed}");
    }
    let large = exercise(
        &STALL.replace("1000", "2400"),
        "answer = 'earns'\norder = ['a']",
    )
    .unwrap();
    assert!(large.judge("1,200").unwrap().is_right && !large.judge("12,00").unwrap().is_right);
    let loss = exercise(
        STALL,
        "answer = 'gain'\norder = ['b']\nprices = 410\nwithin = 0",
    )
    .unwrap();
    assert!(loss.judge("−5").unwrap().is_right && !loss.judge("-5.01").unwrap().is_right);
}

#[test]
fn any_best_order_is_right_and_a_worse_one_gets_its_own_working() {
    let best = exercise(STALL, "answer = 'best-order'").unwrap();
    assert!(
        ["12", "1 3", "1,2"]
            .iter()
            .all(|typed| best.judge(typed).unwrap().is_right)
    );
    let worse = best.judge("21").unwrap();
    assert!(!worse.is_right);
    assert_eq!(
        worse.remark,
        "Yours earns 0.5 × 400 + 0.5 × 0.5 × 1000 = 450, which is 25% less."
    );
    assert!(
        ["", "11", "4", "123", "10"]
            .iter()
            .all(|typed| best.judge(typed).is_err())
    );
    let priced_out = exercise(STALL, "answer = 'best-order'\nprices = 2000").unwrap();
    assert!(priced_out.judge("0").unwrap().is_right && !priced_out.judge("1").unwrap().is_right);
}

#[test]
fn a_common_slip_is_named() {
    let earns = exercise(STALL, "answer = 'earns'\norder = ['a', 'b']").unwrap();
    assert!(
        earns
            .judge("700")
            .unwrap()
            .remark
            .contains("even after a yes")
    );
    assert_eq!(earns.judge("600").unwrap().remark, "");
}

#[test]
fn a_question_that_does_not_suit_its_market_says_why() {
    let two_types = STALL.replace("2 }]", "2 }, { name = 'w', p = { a = 1 }, w = 3 }]");
    let clock = STALL.replace("patience = 2", "patience = { steps = 3, appear = 0.5 }");
    for (market, keys, why) in [
        (STALL, "answer = 'index'\nitem = 'a'", "needs hazard rates"),
        (
            STALL,
            "answer = 'earns'\norder = ['a', 'a']",
            "item 2 of the order",
        ),
        (&two_types, "answer = 'best-order'", "Name one"),
        (
            &two_types,
            "answer = 'earns'\ncustomer = 'w'\norder = ['b']",
            "does not want",
        ),
        (&two_types, "answer = 'guarantee'", "no guarantee"),
        (&clock, "answer = 'best-order'", "no plain order"),
        (&clock, "answer = 'lp'", "only known to lie between"),
        (
            &STALL.replace("name = 'c'", "name = 'c', copies = 40"),
            "answer = 'opt'",
            "out of reach",
        ),
    ] {
        let error = exercise(market, keys).err().unwrap();
        assert!(
            error.is_bad_input() && error.to_string().contains(why),
            "{keys}: {error}"
        );
    }
}
