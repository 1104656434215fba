//! Questions about a whole run: what is earned on average, and what could be.

use super::facts::{self, Facts, short};
use super::figure::{self, Figure};
use crate::analysis::bounds::offline;
use crate::analysis::{Expectations, Setup};
use crate::error::{Error, Kind, Result};
use crate::model::{Instance, ItemId};
use crate::online::{self, Algorithm};
use crate::plan::{Offered, StandardLp};
use crate::progress::Monitor;
use crate::scenario::Scenario;
use crate::text::{self, num};

const QUEUE_WIDTH: usize = 48;
/// More queues than this are added up in one line.
const MOST_QUEUES: usize = 64;
/// Fewer offers than this are the solver's noise.
const NOISE: f64 = 1e-9;

/// Turns a limit that is in the way into advice.
fn out_of_reach(what: &str) -> impl Fn(Error) -> Error {
    move |error| match error.kind() {
        Kind::Input => Error::input(format!(
            "{what} is out of reach here ({}). Ask on a smaller market.",
            error.reason()
        )),
        _ => error,
    }
}

fn with_queue(instance: &Instance, more: &str) -> Facts {
    Facts {
        givens: format!("{} {more}", facts::arrivals(instance)),
        ..facts::of_market(instance)
    }
}

pub fn standard_lp(instance: &Instance) -> Result<(Facts, Figure)> {
    let (value, offers) = StandardLp::solve(instance).map_err(out_of_reach("the standard LP"))?;
    let part = |&Offered { v, edge: id, x }: &Offered| {
        let customer = instance.customer(v);
        let edge = customer.edge(id);
        let [who, name] = [&*customer.name, instance.edge_name(v, id)].map(short);
        let earns = x * edge.p * edge.w;
        let [x, p, w, all] = [x, edge.p, edge.w, earns].map(num);
        (
            format!("{name} to {who}: offers {x} × yes {p} × {w} = {all}"),
            earns,
        )
    };
    let mut working = figure::parts(offers.iter().filter(|offered| offered.x > NOISE).map(part));
    working.push("Stock, patience and one yes for each customer hold only on average.".into());
    Ok((facts::of_market(instance), Figure::exact(value, working)))
}

/// The algorithm's mean, item by item.
fn by_item(
    scenario: &Scenario,
    algorithm: &'static Algorithm,
    monitor: &Monitor,
) -> Result<Figure> {
    let instance = &scenario.instance;
    let setup = Setup::new(&scenario.problem()?, algorithm, monitor)?;
    let expectations = Expectations::soon(&setup, monitor)?.map_err(|too_slow| {
        Error::input(format!(
            "the mean would take {} to estimate. Ask on a smaller market.",
            too_slow.duration()
        ))
    })?;
    let part = |item: ItemId| {
        let takings = expectations.takings[item.index()];
        let name = short(instance.item_name(item));
        let [sold, earned] = [takings.units_sold, takings.earned].map(|mean| mean.show(4));
        (
            format!("{name}: on average {sold} sold, for {earned}"),
            takings.earned.value,
        )
    };
    let working = figure::parts(
        instance
            .item_ids()
            .map(part)
            .filter(|&(_, earned)| earned > 0.0),
    );
    Ok(Figure::new(expectations.expected, working))
}

pub fn mean(scenario: &Scenario, monitor: &Monitor) -> Result<(Facts, Figure)> {
    let algorithm = scenario.algorithm();
    let mut seller = format!("The seller uses {}.", algorithm.title);
    if algorithm.is_misled(&scenario.instance) {
        seller += &facts::forecast(&scenario.instance);
    }
    let facts = with_queue(&scenario.instance, &seller);
    Ok((facts, by_item(scenario, algorithm, monitor)?))
}

pub fn optimum(scenario: &Scenario, monitor: &Monitor) -> Result<(Facts, Figure)> {
    let instance = &scenario.instance;
    let mut total = 0.0;
    let mut queues: usize = 0;
    let mut parts = Vec::new();
    let added = offline::by_queue(instance, monitor, |queue, chance, best| {
        total += chance * best;
        queues += 1;
        if queues <= MOST_QUEUES {
            let names: Vec<String> = queue
                .iter()
                .take(QUEUE_WIDTH)
                .map(|&v| short(&instance.customer(v).name))
                .collect();
            let names = text::cut(&names.join(", "), QUEUE_WIDTH);
            parts.push((
                format!(
                    "{names}: {} × {} = {}",
                    num(chance),
                    num(best),
                    num(chance * best)
                ),
                chance * best,
            ));
        }
    });
    added.map_err(out_of_reach("OPT"))?;
    let mut working = Vec::new();
    if queues == 1 {
        // With only one queue, the best online seller knows it too.
        let best = online::resolve(online::parse("optimal").map_err(Error::input)?, instance);
        let foreseen = scenario.with_instance(instance.with_arrivals(instance.arrivals.clone()));
        working = by_item(&foreseen, best, monitor)?.working;
    } else if queues <= MOST_QUEUES {
        parts.sort_by(|one, other| other.1.total_cmp(&one.1));
        working = figure::parts(parts);
    }
    if queues > 1 {
        working.push(format!(
            "Each of the {} counts its chance × the best seller's mean on it.",
            text::count(queues, "queue")
        ));
    }
    Ok((with_queue(instance, ""), Figure::exact(total, working)))
}

pub fn guarantee(scenario: &Scenario, monitor: &Monitor) -> Result<(Facts, Figure)> {
    let algorithm = scenario.algorithm();
    let setup = Setup::new(&scenario.problem()?, algorithm, monitor)?;
    let promise = setup.promise().map_err(|why| {
        Error::input(format!(
            "{} has no guarantee here: {why}. Ask something else.",
            algorithm.name
        ))
    })?;
    if promise.is_lowered {
        return Err(Error::input(
            "the LP's gap lowers the guarantee here. Ask something else.",
        ));
    }
    let [kappa, exact, share] =
        [promise.kappa, promise.share / promise.kappa, promise.share].map(num);
    let mut givens = format!("The seller uses {}.", algorithm.title);
    let mut working = vec![format!("{} promises {share} of the LP.", promise.theorem)];
    let mut slips = Vec::new();
    if promise.kappa < 1.0 {
        givens += &format!(" The least κ of any type's subroutine is {kappa}.");
        working = vec![
            format!("With an exact subroutine the share would be {exact}."),
            format!("The subroutine's loss comes on top: {kappa} × {exact} = {share}."),
        ];
        slips.push((promise.share / promise.kappa, "Your figure leaves out κ."));
        slips.push((
            promise.certified,
            "Your figure is certified on this market. The theorem itself states less.",
        ));
    }
    let facts = Facts {
        givens,
        ..facts::of_market(&scenario.instance)
    };
    Ok((
        facts,
        Figure {
            slips,
            ..Figure::exact(promise.share, working)
        },
    ))
}
