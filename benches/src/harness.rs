//! Times contenders in turn, so that a change in the machine's speed falls on them all.

use std::hint::black_box;
use std::time::{Duration, Instant};

pub struct Bench {
    pub timed: bool,
}

/// Does the work into its own output, which it may reuse from the round before.
pub type Contender<'a, T> = (&'a str, &'a dyn Fn(&mut T));

impl Bench {
    /// Prints each contender's median time for one of `items`, and its ratio to the first.
    pub fn compare<T: PartialEq + Clone>(
        &self,
        title: &str,
        items: usize,
        blank: &T,
        contenders: &[Contender<'_, T>],
    ) {
        let results = contenders.iter().map(|(_, work)| {
            let mut output = blank.clone();
            work(&mut output);
            output
        });
        let results: Vec<_> = results.collect();
        assert!(results[0] != *blank, "{title}: the work left no result");
        for ((name, _), result) in contenders.iter().zip(&results) {
            assert!(*result == results[0], "{title}: {name} disagrees with {}", contenders[0].0);
        }
        println!("\n{title}{}", if cfg!(debug_assertions) { " (debug build)" } else { "" });
        if !self.timed {
            return println!("  all {} agree", contenders.len());
        }
        // They share one output, since where it lies in memory can change the time.
        let (mut output, mut samples, start) =
            (blank.clone(), vec![Vec::new(); contenders.len()], Instant::now());
        while samples[0].len() < 9 || start.elapsed() < Duration::from_millis(1000) {
            for ((_, work), samples) in contenders.iter().zip(&mut samples) {
                // The first run warms the caches that the contender before has used.
                work(black_box(&mut output));
                let start = Instant::now();
                work(black_box(&mut output));
                samples.push(start.elapsed());
            }
        }
        let medians: Vec<_> = samples.into_iter().map(median).collect();
        for ((name, _), time) in contenders.iter().zip(&medians) {
            println!("  {name:34}{:10.2} ns{:9.2}x", time * 1e9 / items as f64, time / medians[0]);
        }
    }
}

/// In seconds.
pub fn median(mut samples: Vec<Duration>) -> f64 {
    samples.sort();
    samples[samples.len() / 2].as_secs_f64()
}

pub fn random_bytes(len: usize) -> Vec<u8> {
    let mut bytes = vec![0; len];
    fastrand::Rng::with_seed(1).fill(&mut bytes);
    bytes
}
