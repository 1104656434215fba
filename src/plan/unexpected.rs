//! Types that come although the forecast never expects them.

use std::sync::Arc;

use super::{Plan, Share};
use crate::error::Result;
use crate::model::TypeId;
use crate::progress::Monitor;
use crate::star::{Market, Star};

/// Gives each the subroutine's column at the plan's shadow prices. That is what the LP would choose
/// for a type so rare that it moves no price.
pub fn serve(plan: &mut Plan, market: &Market, types: &[TypeId], monitor: &Monitor) -> Result<()> {
    for &v in types {
        monitor.check()?;
        let customer = market.instance.customer(v);
        let star = Star::at_prices(customer, &plan.prices);
        let policy = market.subroutine(v).column(&star)?.policy;
        let hits = policy.hits(customer, &|_| false);
        plan.estimated |= !hits.is_exact();
        plan.mixtures[v.index()] = vec![Share {
            x: 0.0,
            chance: 1.0,
            after: 0.0,
            policy: Arc::new(policy),
            hits: hits.chances,
        }];
    }
    Ok(())
}
