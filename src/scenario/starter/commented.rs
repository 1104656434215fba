//! A small scenario whose comments explain each key.

use super::PatienceModel;
use crate::model::ArrivalModel;

pub fn commented(arrivals: ArrivalModel, patience: PatienceModel) -> String {
    let arrivals = arrivals_lines(arrivals);
    let student = student_patience(patience);
    let tourist = tourist_patience(patience);
    format!(
        r#"# Open this file with `tui FILE`, and leave it open: it reloads when you save.
# For completion in an editor, `tui schema` prints a JSON Schema.
title = "My market"
about = "A stall with three things to sell."
seed = 1           # the luck; any whole number
algorithm = "auto" # or one that `tui list` names
star = "auto"      # the single-customer subroutine; likewise

[arrivals]
{arrivals}

# An item sells for its weight, and only once unless it has a stock.
[[item]]
name = "Bicycle"
weight = 60
# stock = 3 # three units of one item, which a customer is offered only once

[[item]]
name = "Lamp"
weight = 15
copies = 2 # two items, Lamp#1 and Lamp#2; who refuses one may take the other

[[customer]]
name = "student"
{student}
# The chance of buying each item if offered. One that is left out is never offered.
p = {{ Bicycle = "15%", Lamp = "1/2" }}

[[customer]]
name = "tourist"
{tourist}
p = 0.4 # one chance for every item
# To pay something other than an item's weight:
# w = {{ Bicycle = 80 }}

# A caption, shown when its moment comes.
[[note]]
at = "first-match"
text = "The first sale. That item is now gone for good."
"#
    )
}

fn arrivals_lines(arrivals: ArrivalModel) -> &'static str {
    match arrivals {
        ArrivalModel::Adversarial => {
            "# Customers come in this order, which the algorithm does not know.\n\
             model = \"adversarial\"\n\
             order = [\"student\", \"tourist\", { customer = \"student\", times = 3 }]"
        }
        ArrivalModel::RandomOrder => {
            "# Each of these customers comes once, and the seed shuffles them.\n\
             model = \"random-order\"\n\
             order = [{ customer = \"student\", times = 4 }, \"tourist\"]"
        }
        ArrivalModel::Prophet => {
            "# Each phase draws its customers from its own mix, which adds up to 1.\n\
             model = \"prophet\"\n\
             phases = [\n  { length = 4, mix = { student = 0.9, tourist = 0.1 } },\n  \
             { length = 2, mix = { student = 0.2, tourist = 0.8 } },\n]"
        }
        ArrivalModel::Iid => {
            "# Each of `horizon` customers is drawn from the mix, which adds up to 1.\n\
             model = \"iid\"\nhorizon = 6\nmix = { student = 0.7, tourist = 0.3 }"
        }
    }
}

fn student_patience(patience: PatienceModel) -> &'static str {
    match patience {
        PatienceModel::Fixed => {
            "# Leaves after this many refusals; or \"unlimited\".\n\
             patience = 2"
        }
        PatienceModel::Hazard => {
            "# The chance of leaving after refusing each item.\n\
             patience = { hazard = { Bicycle = 0.6, Lamp = 0.1 } }"
        }
        PatienceModel::Distribution => {
            "# The chance of hearing at least 1, 2, 3 offers.\n\
             patience = { survival = [1, 0.6, 0.2] }"
        }
        PatienceModel::ItemArrivals => {
            "# Waits `steps` time steps; in each, an absent item appears with this chance.\n\
             patience = { steps = 4, appear = { Bicycle = 0.2, Lamp = 0.6 } }"
        }
    }
}

/// Shows another way to write the student's kind of patience.
fn tourist_patience(patience: PatienceModel) -> &'static str {
    match patience {
        PatienceModel::Fixed => "patience = 1",
        PatienceModel::Hazard => "patience = { hazard = 0.3 } # one rate for every item",
        PatienceModel::Distribution => {
            "patience = { distribution = { 1 = 0.5, 3 = 0.5 } } # the chance of exactly 1 or 3"
        }
        PatienceModel::ItemArrivals => {
            "patience = { steps = 3, appear = 0.5 } # one chance for every item"
        }
    }
}
