//! The log of requests. It is made of the service's own words and of numbers, so it holds no record text.

use std::io::{self, Write};
use std::sync::mpsc::{self, SyncSender};
use std::time::Instant;

use axum::body::HttpBody;
use axum::extract::{MatchedPath, Request, State};
use axum::middleware::Next;
use axum::response::Response;

use crate::problem::Code;

/// When standard error is this many lines behind, lines are dropped rather than requests held up.
const BACKLOG: usize = 4096;

pub fn start() -> SyncSender<String> {
    let (sender, lines) = mpsc::sync_channel::<String>(BACKLOG);
    // The runtime waits for its blocking tasks, so the last lines are written before the process ends.
    tokio::task::spawn_blocking(move || {
        lines.iter().try_for_each(|line| io::stderr().write_all(line.as_bytes()))
    });
    sender
}

pub async fn record(State(log): State<SyncSender<String>>, request: Request, next: Next) -> Response {
    let start = Instant::now();
    let method = ["GET", "HEAD", "POST", "OPTIONS"].into_iter().find(|name| request.method() == *name);
    let route = request.extensions().get::<MatchedPath>().cloned();
    let response = next.run(request).await;
    _ = log.try_send(format!(
        "{} {} {} {} {} bytes {:.1} ms\n",
        method.unwrap_or("-"),
        route.as_ref().map_or("-", MatchedPath::as_str),
        response.status().as_u16(),
        response.extensions().get::<Code>().map_or("ok", |code| code.0),
        response.body().size_hint().lower(),
        start.elapsed().as_secs_f64() * 1000.0,
    ));
    response
}
