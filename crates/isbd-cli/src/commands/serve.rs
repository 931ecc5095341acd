//! `isbd serve`.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::RangedU64ValueParser;
use clap::{Args, ValueHint};
use isbd::Profile;
use isbd::unstable::Setup;
use isbd_server::{Limits, Server, Settings};

use crate::failure::{Exit, Failure};
use crate::load;
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  isbd serve
  isbd serve --listen 0.0.0.0:8080 --profile library.toml --profile music=music.toml
  curl --data-binary @books.mrc 'http://127.0.0.1:8080/v1/render?format=html&lang=cs'";

/// Do all of this over HTTP, and serve a page for librarians
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Address and port; port 0 takes a free one
    #[arg(long, value_name = "ADDRESS", default_value = "127.0.0.1:8080")]
    listen: String,

    /// Language for requests that name none: en, cs, sk, de, one that the profiles add, or auto
    #[arg(long, value_name = "LANGUAGE", default_value = "auto")]
    lang: String,

    /// The default profile, or one that requests choose by its name; may be repeated
    #[arg(long, value_name = "[NAME=]FILE", value_hint = ValueHint::FilePath)]
    profile: Vec<String>,

    /// A font for characters that the built-in ones lack; may be repeated
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    font: Vec<PathBuf>,

    /// Let the sites of this origin call the service (CORS), or `*` for all; may be repeated
    #[arg(long, value_name = "ORIGIN", value_parser = isbd_server::origin)]
    allow_origin: Vec<String>,

    /// Write a line for each request to standard error; it holds no record text
    #[arg(long)]
    log_requests: bool,

    /// Largest body in MiB, also after decompression
    #[arg(long, value_name = "MIB", help_heading = "Limits", value_parser = up_to(256))]
    #[arg(default_value_t = Limits::default().body >> 20)]
    max_body: usize,

    /// Most cards or labels from one request
    #[arg(long, value_name = "CARDS", help_heading = "Limits", value_parser = up_to(1_000_000))]
    #[arg(default_value_t = Limits::default().cards)]
    max_cards: usize,

    /// Most requests that are worked on or waiting; small and large ones count apart
    #[arg(long, value_name = "N", help_heading = "Limits", value_parser = up_to(4096))]
    #[arg(default_value_t = Limits::default().requests)]
    max_requests: usize,

    /// Time for each of sending a request, the work on it, and taking the answer
    #[arg(long, value_name = "SECONDS", help_heading = "Limits")]
    #[arg(value_parser = clap::value_parser!(u64).range(1..=86_400))]
    #[arg(default_value_t = Limits::default().timeout.as_secs())]
    timeout: u64,
}

fn up_to(most: u64) -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..=most)
}

impl Arguments {
    pub fn run(self) -> Result<Exit, Failure> {
        let mut setup = Setup::for_service(load_profiles(&self.profile)?, self.lang).map_err(|cause| {
            Failure::new(cause.to_string(), "give --lang a language that every profile has")
        })?;
        self.font.iter().try_for_each(|path| load::font(path, &mut setup))?;
        let settings = Settings {
            setup,
            origins: self.allow_origin,
            log_requests: self.log_requests,
            limits: Limits {
                body: self.max_body << 20,
                cards: self.max_cards,
                requests: self.max_requests,
                timeout: Duration::from_secs(self.timeout),
            },
        };
        let server = Server::bind(&self.listen, settings).map_err(|cause| {
            let remedy = "give --listen a free HOST:PORT, such as 127.0.0.1:8081";
            Failure::new(format!("cannot listen on {}: {cause}", self.listen), remedy)
        })?;
        // The usual message of a panic can quote the text that was being worked on.
        std::panic::set_hook(Box::new(|panic| {
            let place = panic.location().map(ToString::to_string).unwrap_or_default();
            terminal::print(&format!("internal error at {place}\n"));
        }));
        terminal::print(&format!("listening on http://{}/\n", server.address()));
        server.run();
        Ok(Exit::Complete)
    }
}

fn load_profiles(arguments: &[String]) -> Result<BTreeMap<String, Profile>, Failure> {
    let is_name =
        |name: &str| !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || "-_".contains(c));
    let mut profiles = BTreeMap::new();
    for argument in arguments {
        let named = argument.split_once('=').filter(|(name, _)| is_name(name));
        let (name, file) = named.unwrap_or((Setup::DEFAULT_PROFILE, argument));
        let profile = load::profile(file.as_ref())?;
        if profile.is_staff() {
            let cause = format!("{file} is a staff profile, but the service never shows private notes");
            terminal::warn(&cause, "use `isbd render` to see them");
        }
        if profiles.insert(name.to_owned(), profile).is_some() {
            let cause = format!("two profiles are named `{name}`");
            return Err(Failure::new(cause, "give each its own name, as in --profile music=music.toml"));
        }
    }
    Ok(profiles)
}
