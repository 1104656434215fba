//! Questions on the screen.

use super::*;
use crate::testing::parse;

const STALL: &str = "
item = [{ name = 'Jam', weight = 37 }, { name = 'Tea', weight = 10 }]
customer = [{ name = 'guest', p = { Jam = 0.1, Tea = 0.5 }, patience = 2 }]
vary = { item.Tea.weight = [20, 30] }

[[question]]
at = 'first-policy'
text = 'What does Jam alone earn?'
answer = 'earns'
order = ['Jam']

[[question]]
at = 'first-skip'
text = 'What is the LP?'
answer = 'lp'

[[question]]
at = 'leaving'
text = 'Which goes first?'
choices = ['The dearer', 'The likelier']
right = 1
why = ['A yes ends the visit.', 'That would block the dearer.']
";

fn stall() -> Driver {
    let mut driver = Driver::open(parse(STALL));
    driver.app.workspace.as_mut().unwrap().questions.met.clear();
    driver
}

#[test]
fn a_question_is_no_step_and_hides_its_answer_until_it_is_answered() {
    let mut driver = stall();
    let before = driver.press("→").frame();
    assert!(
        !driver
            .press("→")
            .shows("What does Jam alone earn?")
            .shows("within 1%")
            .prose()
            .contains("3.7")
    );
    assert_eq!(driver.step(), 2);
    assert_eq!(driver.press("←").frame(), before);
    driver.press("→ Enter").shows("Write an answer first");
    driver
        .types("37/q")
        .press("Enter")
        .shows("Write a number")
        .press("Backspace")
        .types("10");
    driver
        .press("Enter")
        .shows("✓ Right: 37/10")
        .shows("Jam: reached 1 × yes 0.1 × 37 = 3.7");
    assert!(!driver.press("Enter").prose().contains("Question"));
    assert_eq!(driver.step(), 2);
    assert!(!driver.press("← →").prose().contains("Question"));
}

#[test]
fn one_whose_moment_never_comes_or_is_jumped_over_is_still_put() {
    let mut driver = stall();
    driver
        .press("End Enter")
        .shows("Question 1 of 3")
        .press("→ →")
        .shows("What is the LP?");
    assert!(!driver.prose().contains("8.2"));
    driver
        .types("9")
        .press("Enter")
        .shows("You said: 9")
        .shows("The answer: 8.2");
    driver
        .press("Enter 5 Enter")
        .shows("Choose an answer first");
    driver
        .click_on("The likelier")
        .shows("That would block the dearer.")
        .shows("A yes ends the visit.");
}

#[test]
fn holding_enter_stops_at_a_question_and_a_clicker_does_not() {
    stall().press("Enter*30").shows("Question 1 of 3");
    let mut driver = stall();
    driver
        .press("PgDn*3")
        .shows("The answer: 3.7")
        .press("PgDn*30")
        .shows("The end");
}

#[test]
fn another_try_has_other_numbers_and_leaves_the_run_alone() {
    let mut driver = stall();
    let run = driver.frame();
    driver
        .press("Q → → → n")
        .shows("with other numbers")
        .shows("50% of 30")
        .types("17.2")
        .press("Enter")
        .shows("Right");
    driver.press("n").shows("50% of 20");
    assert_eq!(driver.press("Esc").frame(), run);
}

#[test]
fn an_answer_may_be_pasted_and_autoplay_waits_for_it() {
    let mut driver = stall();
    driver.press("Space");
    driver.app.tick();
    assert!(driver.app.autoplay_delay().is_none());
    driver.app.handle(&Input::Paste("3,7\n".into()));
    driver.press("Enter").shows("Right");
}

#[test]
fn after_an_edit_only_the_computed_questions_are_put_on_the_new_numbers() {
    let stored = std::sync::Arc::new(crate::scenario::Source::new("stall", STALL));
    let edits = crate::scenario::edit::Edits::of(vec!["item.Jam.weight=50".parse().unwrap()]);
    let edited = Scenario::edited(&stored, edits, crate::scenario::Overrides::default());
    Driver::open(edited.unwrap())
        .press("Q →")
        .shows("Question 1 of 2")
        .shows("The answer: 5");
}

#[test]
fn every_built_in_question_and_its_working_fit_whole_at_80_by_24() {
    for entry in crate::scenario::builtin::SCENARIOS {
        for wrong in ["1 Enter", "2 Enter"] {
            let mut driver = Driver::lesson(entry.name);
            driver.press("Q");
            for (_, question) in lesson(entry.name).questions() {
                let has_choices = matches!(question.ask, crate::scenario::question::Ask::Choice(_));
                let answer = if has_choices { &wrong[..1] } else { wrong };
                let another = if has_choices || !lesson(entry.name).varies() {
                    ""
                } else {
                    "n →"
                };
                for keys in ["", answer, another] {
                    let screen = driver.press(keys).shows(&question.text).text();
                    let is_cut = screen.lines().skip(1).any(|line| line.contains('…'))
                        || screen.contains("not every")
                        || screen.contains("│ and ");
                    assert!(!is_cut && screen.contains('┌'), "{screen}");
                }
                driver.press("Enter");
            }
        }
    }
}

#[test]
fn a_fresh_question_has_another_answer_than_the_lesson_s_own_market() {
    let mut fresh = 0;
    for entry in crate::scenario::builtin::SCENARIOS {
        let scenario = lesson(entry.name);
        for (place, question) in scenario
            .questions()
            .filter(|(_, question)| question.is_fresh)
        {
            let own =
                crate::course::exercise::Exercise::new(question, &scenario, &Monitor::default());
            let mut driver = Driver::lesson(entry.name);
            let screen = driver
                .press(&format!("Q →*{}", 2 * place + 1))
                .shows("with other numbers")
                .text();
            let answer = screen
                .lines()
                .find_map(|line| line.split_once("The answer: "));
            assert_ne!(answer.unwrap().1.trim(), own.unwrap().answer(), "{screen}");
            fresh += 1;
        }
    }
    assert!(fresh > 3);
}

#[test]
fn long_texts_take_the_room_that_there_is_and_every_choice_shows() {
    let ask = |text: &str, choice: &str| {
        let choices: Vec<String> = (1..=6)
            .map(|number| format!("'c{number} {choice}'"))
            .collect();
        let question = format!(
            "{{ at = 'end', text = '{text}', right = 1, choices = [{}] }}",
            choices.join(",")
        );
        let market = "item = [{ name = 'u' }]\ncustomer = [{ name = 'v', p = 1 }]";
        Driver::open(parse(&format!("{market}\nquestion = [{question}]")))
    };
    let long = "word ".repeat(100) + "end?";
    ask(&long, "")
        .press("Q")
        .shows("end?")
        .shows("how many come");
    ask(&long, &long)
        .press("Q")
        .shows("6 c6")
        .press("1")
        .shows("Right");
    Driver::lesson("adversarial")
        .press("?")
        .shows("simulated yes");
}
