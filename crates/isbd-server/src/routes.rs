//! The routes, and the way that a request takes through them.

use std::sync::Arc;

use axum::Router;
use axum::extract::{Request, State};
use axum::http::{HeaderValue, Method, header};
use axum::response::Response;
use axum::routing::{MethodRouter, get, post};
use isbd::unstable::{Job, Parameters, Setup};
use tower_http::cors::{AllowOrigin, CorsLayer};

use crate::answer;
use crate::body::{self, Upload};
use crate::lanes::{Lane, Memory, Wanted};
use crate::page::files::{self, file};
use crate::page::{self, questions};
use crate::problem::{NO_ROUTE, Problem, WRONG_METHOD};
use crate::settings::{Limits, Settings};
use crate::task::Task;
use crate::{log, report};

/// What all requests share.
pub struct Service {
    pub setup: Setup,
    pub limits: Limits,
    pub memory: Memory,
    pub small: Lane,
    pub large: Lane,
    /// For the page's counting and printing, which may take minutes and so must not hold up `/v1`.
    pub press: Lane,
}

pub type Shared = State<Arc<Service>>;

/// Every route. `openapi.json` describes the same ones, and a test compares the two.
fn table() -> Vec<(String, MethodRouter<Arc<Service>>)> {
    let description = include_str!("openapi.json");
    let mut routes = vec![
        ("/healthz", file(answer::TEXT, "ok\n")),
        ("/openapi.json", file(answer::JSON, description)),
        ("/isbd.css", file(files::CSS, isbd::stylesheet())),
        ("/", get(page::page)),
        ("/page/ask", post(questions::ask)),
        ("/page/press", post(questions::press)),
    ];
    routes.extend(files::routes());
    let products = Job::products().map(|product| {
        (
            format!("/v1/{product}"),
            post(move |service: Shared, request: Request| make(product, service, request)),
        )
    });
    routes.into_iter().map(|(path, route)| (path.to_owned(), route)).chain(products).collect()
}

pub fn router(settings: Settings, cores: usize) -> Result<Router, String> {
    let Settings { profiles, language, fonts, origins, log_requests, limits } = settings;
    // Staff profiles end here, so no request can reach a private note.
    let public = profiles.into_iter().map(|(name, profile)| (name, profile.into_public()));
    let mut setup = Setup::new(public.collect(), language).map_err(|error| error.to_string())?;
    setup.fonts = fonts;
    let service = Service {
        setup,
        limits,
        memory: Memory::new(limits.memory()),
        small: Lane::new(2 * cores, limits),
        // One core is left to the small requests.
        large: Lane::new((cores - 1).max(1), limits),
        press: Lane::new((cores / 2).max(1), limits.of_press()),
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
    Ok(router.with_state(Arc::new(service)))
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

fn parameters(request: &Request) -> Parameters<'_> {
    Parameters::new(form_urlencoded::parse(request.uri().query().unwrap_or_default().as_bytes()))
}

async fn make(product: &'static str, State(service): Shared, request: Request) -> Result<Response, Problem> {
    let task = Task::new(product, parameters(&request), body::charset(request.headers()), &service.setup);
    let (head, body) = request.into_parts();
    // The body comes first, so that a client that is still sending does not miss a refusal.
    let upload = Upload::receive(&head.headers, body, &service.limits, &service.memory).await?;
    let (task, limits) = (task?, service.limits);
    let (is_small, is_typeset) = (upload.is_small(|input| task.is_small(input)), task.is_typeset());
    let work = move |wanted: &Wanted| task.work(&upload.open(limits.body)?, is_small, &limits, wanted);
    let answer = match (is_small, is_typeset) {
        // A display costs less than handing it to another thread would.
        (true, false) => work(&Wanted::default()),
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
