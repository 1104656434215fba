use super::*;
use crate::testing::assert_close;

/// Maximise `3a + 2b` with `a + b ≤ 4` and `a ≤ 1`.
fn small(unit: f64) -> Lp {
    let mut lp = Lp::default();
    let a = lp.variable(3.0 * unit, 4.0);
    let b = lp.variable(2.0 * unit, 4.0);
    lp.at_most([(a, 1.0), (b, 1.0)], 4.0);
    lp.at_most([(a, 2.0)], 2.0);
    lp
}

#[test]
fn every_method_agrees_at_any_scale() {
    for unit in [1e-9, 1.0, 1e12] {
        let lp = small(unit);
        assert_close(lp.vertex().unwrap().value, 9.0 * unit, 1e-10);
        for method in [Lp::vertex, Lp::with_central_duals, Lp::both_vertices] {
            let optimum = method(&lp).unwrap();
            assert_close(optimum.x[1], 3.0, 3e-7);
            assert_close(optimum.bound, 9.0 * unit, 1e-7);
            assert_close(optimum.duals[0], 2.0 * unit, 5e-7);
            assert_close(optimum.duals[1], 0.5 * unit, 2e-6);
        }
    }
}

#[test]
fn the_dual_of_an_equality_may_be_negative() {
    let mut lp = Lp::default();
    let a = lp.variable(3.0, 2.0);
    let b = lp.variable(0.0, 2.0);
    lp.at_most([(a, 1.0), (b, 1.0)], 2.0);
    lp.equal([(b, 1.0)], 0.5);
    for method in [Lp::vertex, Lp::with_central_duals, Lp::both_vertices] {
        let optimum = method(&lp).unwrap();
        assert_close(optimum.value, 4.5, 1e-7);
        assert_close(optimum.duals[1], -3.0, 1e-6);
    }
}

#[test]
fn only_an_optimum_with_matching_duals_is_accepted() {
    let lp = small(1.0);
    let best = [0.25, 0.75];
    let duals = simplex::duals(&lp.scaled).unwrap();
    assert_eq!(lp.proven(&best, &duals).unwrap().value, 9.0);

    let feasible_but_worse = [0.25, 0.7499];
    let better_but_infeasible = [0.5, 0.5];
    for x in [feasible_but_worse, better_but_infeasible, [f64::NAN, 0.75]] {
        assert!(lp.proven(&x, &duals).is_err(), "{x:?}");
    }
    // These duals match the worth of the origin, but prove nothing.
    for duals in [[0.0, 0.0], [1.0, -4.0], [f64::NAN, 0.0]] {
        assert!(lp.proven(&[0.0, 0.0], &duals).is_err(), "{duals:?}");
    }
}

#[test]
fn an_unbounded_programme_is_a_failure_and_no_number() {
    let mut lp = Lp::default();
    let a = lp.variable(1.0, 1.0);
    let b = lp.variable(0.0, 1.0);
    lp.at_most([(a, 1.0), (b, -1.0)], 1.0);
    assert!(lp.vertex().is_err() && lp.with_central_duals().is_err());
}
