//! What the algorithm `auto` stands for.

use crate::model::{ArrivalModel, Instance};

/// The name of the paper's algorithm for the market's arrival model.
pub fn name_for(instance: &Instance) -> &'static str {
    match instance.arrivals.model {
        ArrivalModel::Adversarial => "adv-greedy",
        ArrivalModel::Prophet | ArrivalModel::RandomOrder if !instance.is_vertex_weighted() => {
            "lp-threshold"
        }
        _ => "lp-sample",
    }
}
