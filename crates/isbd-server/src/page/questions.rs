//! The routes on which the page asks the engine its questions.
//!
//! A reply is a line of JSON for each step of progress, then a line with the answer or the problem, and then
//! the bytes of any file. It starts before the work ends, so its status says nothing of the outcome.

use std::convert::Infallible;
use std::ops::ControlFlow;
use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll};

use axum::body::{Body, Bytes, HttpBody};
use axum::extract::{Request, State};
use axum::http::header;
use axum::response::{IntoResponse, Response};
use hyper::body::Frame;
use isbd::unstable::page::{self, Headway};
use tokio::sync::mpsc;

use crate::body::{self, Upload};
use crate::lanes::{SMALL, Wanted};
use crate::problem::{OUTPUT_TOO_LARGE, Problem, TOO_MANY_CARDS};
use crate::routes::{Service, Shared};
use crate::settings::Limits;

/// What a profile and fonts may add to the body. A font for Chinese takes about 20 MiB.
const ROOM_FOR_FONTS: usize = 32 << 20;

/// Steps of progress that wait for a slow client. Further ones are left out.
const BACKLOG: usize = 4;

/// Which limits and which threads a question gets.
#[derive(Clone, Copy)]
enum Work {
    /// As for `/v1`.
    Ordinary,
    /// Counting and printing a whole export, which a librarian watches and can cancel.
    Press,
}

/// `POST /page/ask`
pub async fn ask(State(service): Shared, request: Request) -> Result<Response, Problem> {
    reply(service, request, Work::Ordinary).await
}

/// `POST /page/press`
pub async fn press(State(service): Shared, request: Request) -> Result<Response, Problem> {
    reply(service, request, Work::Press).await
}

async fn reply(service: Arc<Service>, request: Request, work: Work) -> Result<Response, Problem> {
    let (head, body) = request.into_parts();
    let with_fonts = Limits { body: service.limits.body.saturating_add(ROOM_FOR_FONTS), ..service.limits };
    let upload = Upload::receive(&head.headers, body, &with_fonts, &service.memory).await?;
    let (sender, receiver) = mpsc::channel(BACKLOG);
    tokio::spawn(async move {
        let (lane, limits) = match work {
            Work::Press => (&service.press, service.limits.of_press()),
            Work::Ordinary if is_small(&upload) => (&service.small, service.limits),
            Work::Ordinary => (&service.large, service.limits),
        };
        let (shared, steps) = (Arc::clone(&service), sender.clone());
        let answer =
            move |wanted: &Wanted| answer(&shared, &upload.open(with_fonts.body)?, &limits, wanted, &steps);
        let last = tokio::select! {
            outcome = lane.run(answer) => match outcome {
                Ok(bytes) => bytes,
                Err(problem) => as_line(problem).await,
            },
            // The client has hung up. Dropping the lane's future stops the work.
            () = sender.closed() => return,
        };
        _ = sender.send(last).await;
    });
    let headers = [
        ("content-type", "application/octet-stream"),
        (header::X_CONTENT_TYPE_OPTIONS.as_str(), "nosniff"),
        // Without this, nginx would hold the progress back.
        ("x-accel-buffering", "no"),
    ];
    Ok((headers, Body::new(Parts(receiver))).into_response())
}

fn is_small(upload: &Upload) -> bool {
    let has_few_records = |bytes: &[u8]| {
        page::Request::parse(bytes).is_ok_and(|it| body::measure(it.records, &it.reader(), SMALL).is_ok())
    };
    upload.is_small(has_few_records)
}

fn answer(
    service: &Service,
    bytes: &[u8],
    limits: &Limits,
    wanted: &Wanted,
    steps: &mpsc::Sender<Bytes>,
) -> Result<Bytes, Problem> {
    // A profile that comes with the request loses its staff rights, as the service's own have.
    let request = page::Request::parse(bytes)?.into_public();
    body::measure(request.records, &request.reader(), limits.body)?;
    let mut refusal = None;
    let outcome = request.answer(&service.setup, |headway| {
        if let Some(step) = headway.step {
            _ = steps.try_send((step.json() + "\n").into());
        }
        refusal = wanted.check().and_then(|()| check_size(headway, limits)).err();
        if refusal.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    let page::Answer { json, mut file } = outcome.map_err(|error| refusal.unwrap_or_else(|| error.into()))?;
    file.splice(..0, json.bytes().chain([b'\n']));
    Ok(Bytes::from_owner(service.memory.hold(file)?))
}

fn check_size(Headway { units, size, .. }: Headway, limits: &Limits) -> Result<(), Problem> {
    if units > limits.cards as u64 {
        return Err(TOO_MANY_CARDS.because(format!("the limit is {} cards, labels or rows", limits.cards)));
    }
    if size > limits.output() {
        return Err(OUTPUT_TOO_LARGE.because(format!("the limit is {} MiB", limits.output() >> 20)));
    }
    Ok(())
}

/// The document of a problem, which is one line.
async fn as_line(problem: Problem) -> Bytes {
    axum::body::to_bytes(problem.into_response().into_body(), usize::MAX).await.unwrap_or_default()
}

/// A body that is sent as its parts come.
struct Parts(mpsc::Receiver<Bytes>);

impl HttpBody for Parts {
    type Data = Bytes;
    type Error = Infallible;

    fn poll_frame(
        mut self: Pin<&mut Self>,
        task: &mut Context<'_>,
    ) -> Poll<Option<Result<Frame<Bytes>, Infallible>>> {
        self.0.poll_recv(task).map(|part| part.map(|bytes| Ok(Frame::data(bytes))))
    }
}
