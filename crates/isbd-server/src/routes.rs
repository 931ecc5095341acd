//! The routes, and the way that a request takes through them.

use std::sync::Arc;

use axum::Router;
use axum::extract::{Request, State};
use axum::http::{HeaderValue, Method, header};
use axum::response::Response;
use axum::routing::{MethodRouter, get, post};
use isbd::unstable::{Job, Setup};
use tower_http::cors::{AllowOrigin, CorsLayer};

use crate::answer::{self, DOCUMENT_POLICY};
use crate::body::{self, Upload};
use crate::pool::{Cancellation, MemoryBudget, Pool, SMALL};
use crate::problem::{NO_ROUTE, Problem, WRONG_METHOD};
use crate::settings::{Limits, Settings};
use crate::task::Task;
use crate::{log, page, report};

/// What all requests share.
pub struct Service {
    pub setup: Setup,
    pub limits: Limits,
    pub memory: MemoryBudget,
    pub small: Pool,
    pub large: Pool,
    /// For the page's counting and printing, which may take minutes and so must not hold up `/v1`.
    pub printing: Pool,
}

pub type Shared = State<Arc<Service>>;

/// Every route. `openapi.json` describes the same ones, and a test compares the two.
fn table() -> Vec<(String, MethodRouter<Arc<Service>>)> {
    let description = include_str!("openapi.json");
    let mut routes = vec![
        ("/healthz", file(answer::TEXT, "ok\n")),
        ("/openapi.json", file(answer::JSON, description)),
        ("/isbd.css", file(answer::CSS, isbd::stylesheet())),
        ("/", get(page::document)),
        ("/page/ask", post(page::ask)),
        ("/page/print", post(page::print)),
    ];
    routes.extend(isbd_page::files().map(|(path, media_type, text)| (path, file(media_type, text))));
    let products = Job::products().map(|product| {
        (
            format!("/v1/{product}"),
            post(move |service: Shared, request: Request| make(product, service, request)),
        )
    });
    routes.into_iter().map(|(path, route)| (path.to_owned(), route)).chain(products).collect()
}

fn file(media_type: &'static str, text: &'static str) -> MethodRouter<Arc<Service>> {
    let headers = [
        (header::CONTENT_TYPE, media_type),
        (header::CACHE_CONTROL, "no-cache"),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::CONTENT_SECURITY_POLICY, DOCUMENT_POLICY),
    ];
    get(async move || (headers, text))
}

pub fn router(settings: Settings, cores: usize) -> Router {
    let Settings { setup, origins, log_requests, limits } = settings;
    let service = Service {
        setup,
        limits,
        memory: MemoryBudget::new(limits.memory()),
        small: Pool::new(2 * cores, limits),
        // One core is left to the small requests.
        large: Pool::new((cores - 1).max(1), limits),
        printing: Pool::new((cores / 2).max(1), limits.of_printing()),
    };
    let mut router = (table().into_iter())
        .fold(Router::new(), |router, (path, route)| router.route(&path, route))
        .fallback(async || NO_ROUTE.because("the service has no such route"))
        .method_not_allowed_fallback(async || WRONG_METHOD.because("the route does not take this method"));
    if !origins.is_empty() {
        router = router.layer(cors(&origins));
    }
    if log_requests {
        router = router.layer(axum::middleware::from_fn_with_state(log::start(), log::record));
    }
    router.with_state(Arc::new(service))
}

fn cors(origins: &[String]) -> CorsLayer {
    let allowed = match origins.iter().any(|origin| origin == "*") {
        true => AllowOrigin::any(),
        false => AllowOrigin::list(origins.iter().filter_map(|origin| HeaderValue::from_str(origin).ok())),
    };
    CorsLayer::new()
        .allow_origin(allowed)
        .allow_methods([Method::GET, Method::POST])
        .allow_headers([header::CONTENT_TYPE, header::CONTENT_ENCODING])
        .expose_headers(report::HEADERS)
}

async fn make(product: &'static str, State(service): Shared, request: Request) -> Result<Response, Problem> {
    let task = Task::new(product, &request, &service.setup);
    let (head, body) = request.into_parts();
    // The body comes first, so that a client that is still sending does not miss a refusal.
    let upload = Upload::receive(&head.headers, body, &service.limits, &service.memory).await?;
    let (task, limits) = (task?, service.limits);
    let is_small = upload.is_small(|input| body::measure(input, &task.job.reader, SMALL).is_ok());
    let is_typeset = task.job.info.is_typeset;
    let work = move |cancellation: &Cancellation| {
        let input = upload.open(limits.body)?;
        if !is_small {
            body::measure(&input, &task.job.reader, limits.body)?;
        }
        task.work(&input, &limits, cancellation)
    };
    let answer = match (is_small, is_typeset) {
        // A display costs less than handing it to another thread would.
        (true, false) => work(&Cancellation::default()),
        (true, true) => service.small.run(work).await,
        (false, _) => service.large.run(work).await,
    };
    answer?.into_response(&service.memory)
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    #[test]
    fn the_description_has_every_route_but_those_that_only_the_page_uses() {
        let description: serde_json::Value = serde_json::from_str(include_str!("openapi.json")).unwrap();
        let described = description["paths"].as_object().unwrap().keys().cloned();
        let served =
            super::table().into_iter().map(|(path, _)| path).filter(|path| !path.starts_with("/page/"));
        assert_eq!(described.collect::<BTreeSet<_>>(), served.collect());
        assert_eq!(description["info"]["version"], env!("CARGO_PKG_VERSION"));
    }
}
