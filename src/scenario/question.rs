//! A `[[question]]` table: something for the student to work out or decide.

use std::ops::Range;

use strum::{IntoStaticStr, VariantArray};

use super::fault::Parsed;
use super::items::Catalogue;
use super::keys;
use super::node::Node;
use super::note::{Cue, Occasion};
use crate::model::{ItemId, TypeId};
use crate::text::{keywords, quoted};

const USUAL_TOLERANCE: f64 = 0.01;
const MOST_CHOICES: usize = 6;

#[derive(Clone, Debug, PartialEq)]
pub struct Question {
    /// `None` if it waits until the user leaves the lesson.
    pub occasion: Option<Occasion>,
    pub text: String,
    pub ask: Ask,
    /// Whether it is first put on other numbers than the run's, which may have shown the answer.
    pub is_fresh: bool,
    /// Where the table stands in the file.
    pub span: Range<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Ask {
    Choice(Choices),
    Computed(Computed),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Choices {
    pub options: Vec<String>,
    /// A place among the options.
    pub right: usize,
    /// One reason for all the options, or one for each.
    pub why: Vec<String>,
}

/// Whether its fields suit the market is only known once it is asked, since an edit may change that.
#[derive(Clone, Debug, PartialEq)]
pub struct Computed {
    pub answer: Answer,
    pub customer: Option<TypeId>,
    /// Here and in the order, the first of an item's copies stands for them all.
    pub item: Option<ItemId>,
    pub order: Vec<ItemId>,
    pub prices: Option<Prices>,
    /// As a share of the answer.
    pub within: f64,
    /// The author's words after the working.
    pub why: String,
}

/// What the program works out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Answer {
    Earns,
    Gain,
    BestOrder,
    Index,
    Lp,
    StandardLp,
    Load,
    Threshold,
    Mean,
    Opt,
    Guarantee,
}

/// What is taken off each item's reward. Both lists go by item.
#[derive(Clone, Debug, PartialEq)]
pub enum Prices {
    Shadow(Vec<f64>),
    /// Ranking's `y`, from which its posted prices follow.
    Draws(Vec<f64>),
}

impl Answer {
    /// The keys that it cannot do without, and the others that it can use.
    fn keys(self) -> [&'static [&'static str]; 2] {
        match self {
            Self::Earns => [&["order"], &["within"]],
            Self::Gain => [&["order"], &["prices", "draws", "within"]],
            Self::BestOrder => [&[], &["prices", "draws"]],
            Self::Index | Self::Load | Self::Threshold => [&["item"], &["within"]],
            Self::Lp | Self::StandardLp | Self::Mean | Self::Opt | Self::Guarantee => {
                [&[], &["within"]]
            }
        }
    }
}

pub fn read(
    entry: Node,
    find_customer: impl Fn(Node) -> Parsed<TypeId>,
    catalogue: &Catalogue,
) -> Parsed<Question> {
    let [
        at,
        text,
        answer,
        customer,
        item,
        order,
        prices,
        draws,
        within,
        fresh,
        choices,
        right,
        why,
    ] = entry.fields("a [[question]] table", keys::QUESTION)?;
    let cue = entry
        .needs(at, "at = \"end\"")?
        .keyword("moment", &moments())?;
    let text = entry.needs(text, "text = \"What is the most that the LP allows?\"")?;
    let subject = customer.map(find_customer).transpose()?;
    let about = item.map(|name| catalogue.first_copy(name)).transpose()?;
    let details = [order, prices, draws, within];

    let ask = if let Some(choices) = choices {
        refuse_any(
            [answer, fresh].into_iter().chain(details).flatten(),
            "choices",
        )?;
        Ask::Choice(read_choices(
            choices,
            entry.needs(right, "right = 1")?,
            why,
        )?)
    } else {
        let written = entry.needs(answer, "answer = \"lp\", or choices = [\"Yes\", \"No\"]")?;
        let answer = written.keyword("answer", &keywords::<Answer>())?;
        let [needed, usable] = answer.keys();
        let is_stray = |node: &Node| !needed.contains(&node.key) && !usable.contains(&node.key);
        let strays = [right]
            .into_iter()
            .chain(details)
            .flatten()
            .filter(is_stray);
        refuse_any(strays, &format!("the answer {}", quoted(answer.into())))?;
        if needed.contains(&"order") {
            entry.needs(order, "order = [\"Atlas\", \"Map\"]")?;
        }
        if needed.contains(&"item") {
            entry.needs(item, "item = \"Atlas\"")?;
        }
        if answer == Answer::Gain {
            entry.needs(prices.or(draws), "prices = { Atlas = 10 }")?;
        }
        Ask::Computed(Computed {
            answer,
            customer: subject,
            item: about,
            order: order.map_or(Ok(Vec::new()), |order| read_order(order, catalogue))?,
            prices: read_prices(prices, draws, catalogue)?,
            within: within.map_or(Ok(USUAL_TOLERANCE), Node::gap)?,
            why: why.map_or(Ok(""), Node::text)?.to_owned(),
        })
    };
    Ok(Question {
        occasion: cue.map(|cue| Occasion {
            cue,
            customer: subject.filter(|_| cue.has_customer()),
            item: about.filter(|_| cue.has_item()),
        }),
        text: text.text()?.to_owned(),
        ask,
        is_fresh: fresh.map_or(Ok(false), Node::flag)?,
        span: entry.span(),
    })
}

/// Those of a note, and one more.
fn moments() -> Vec<(&'static str, Option<Cue>)> {
    let of_notes = keywords::<Cue>()
        .into_iter()
        .map(|(name, cue)| (name, Some(cue)));
    of_notes.chain([("leaving", None)]).collect()
}

fn refuse_any<'a>(mut strays: impl Iterator<Item = Node<'a>>, other: &str) -> Parsed<()> {
    match strays.next() {
        Some(stray) => Err(stray.key_fault(format!(
            "{} does not go with {other}. Remove it.",
            stray.key
        ))),
        None => Ok(()),
    }
}

fn texts(list: Node) -> Parsed<Vec<String>> {
    let entries = list.list("a list of texts, such as [\"Yes\", \"No\"]")?;
    entries
        .map(|entry| entry.text().map(String::from))
        .collect()
}

fn read_choices(choices: Node, right: Node, why: Option<Node>) -> Parsed<Choices> {
    let options = texts(choices)?;
    if !(2..=MOST_CHOICES).contains(&options.len()) {
        return Err(choices.expected(&format!("a list of 2 to {MOST_CHOICES} texts")));
    }
    let why = match why {
        Some(list) if list.is_list() => {
            let reasons = Some(texts(list)?).filter(|reasons| reasons.len() == options.len());
            reasons
                .ok_or_else(|| list.expected("one text, or a list with a text for each choice"))?
        }
        Some(reason) => vec![reason.text()?.to_owned()],
        None => Vec::new(),
    };
    Ok(Choices {
        right: right.whole(1..=options.len())? - 1,
        options,
        why,
    })
}

fn read_order(order: Node, catalogue: &Catalogue) -> Parsed<Vec<ItemId>> {
    let names = order.list("a list of item names, such as [\"Atlas\", \"Map\"]")?;
    names.map(|name| catalogue.first_copy(name)).collect()
}

/// An item that is not listed has 0.
fn read_prices<'a>(
    prices: Option<Node<'a>>,
    draws: Option<Node<'a>>,
    catalogue: &Catalogue,
) -> Parsed<Option<Prices>> {
    let by_item = |node, read: fn(Node<'a>) -> Parsed<f64>| -> Parsed<Vec<f64>> {
        let mut all = vec![0.0; catalogue.items.len()];
        for given in catalogue.by_item(node, read)? {
            all[given.items].fill(given.value);
        }
        Ok(all)
    };
    Ok(match (prices, draws) {
        (Some(_), Some(draws)) => return Err(draws.key_fault("give either prices or draws.")),
        (Some(prices), None) => Some(Prices::Shadow(by_item(prices, Node::weight)?)),
        (None, Some(draws)) => Some(Prices::Draws(by_item(draws, Node::chance)?)),
        (None, None) => None,
    })
}
