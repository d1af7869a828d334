//! Times the worker's answer to the request on standard input, natively, in milliseconds.
//!
//! The browser benchmark records a real request and pipes it here, so that both sides do exactly the same work.

use std::io::Read;
use std::time::Instant;

fn main() -> std::io::Result<()> {
    let mut request = Vec::new();
    std::io::stdin().read_to_end(&mut request)?;
    let start = Instant::now();
    std::hint::black_box(parsewalk_web::worker::answer(&request));
    println!("{}", start.elapsed().as_secs_f64() * 1000.0);
    Ok(())
}
