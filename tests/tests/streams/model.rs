//! Seeded runs of the model that the `streams` fuzz target plays.

use fastrand::Rng;
use layout_tests::model::{Fault, Timing, check_streams_under};

fn input(rng: &mut Rng) -> Vec<u8> {
    let byte = |rng: &mut Rng| match rng.u8(..10) {
        0 => b'\n',
        1 => b"\r\0\x01\x02"[rng.usize(..4)],
        _ => rng.u8(..),
    };
    (0..rng.usize(60..500)).map(|_| byte(rng)).collect()
}

#[test]
fn every_call_can_go_on_after_a_fault_at_each_back_end_call() {
    let mut rng = Rng::with_seed(13);
    for fault in Fault::ALL.repeat(200) {
        check_streams_under(fault, Timing::Every(rng.usize(2..5)), &input(&mut rng));
    }
}

#[test]
fn every_call_can_go_on_after_one_fault_at_any_back_end_call() {
    let mut rng = Rng::with_seed(14);
    for fault in Fault::ALL.repeat(3) {
        let input = input(&mut rng);
        let struck =
            (0..150).take_while(|&call| check_streams_under(fault, Timing::Once(call), &input));
        assert!(struck.count() > 0);
    }
}
