//! What the Python and the JavaScript package share: how a call is set up, and when its output is refused.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, PoisonError};

use crate::options::{Parameters, Setup, Shell};
use crate::run::{Buffer, Job, Runner, Watch};
use crate::{Error, Profile};

/// How many errors are kept, and how many warnings.
const KEPT: u64 = 100_000;

/// How many profiles stay ready for further calls.
const SHARED_PROFILES: usize = 16;

/// The text of a profile, or None for the default one, and its setup.
type SharedSetup = (Option<Vec<u8>>, Arc<Setup>);

/// The profiles of the latest calls without fonts, the latest first. Calls with equal ones share their renderers. A
/// process has only one shell.
static SHARED: Mutex<VecDeque<SharedSetup>> = Mutex::new(VecDeque::new());

/// The checked options of a call, which serve any number of inputs.
pub struct Call {
    /// What it makes.
    pub job: Job,
    is_strict: bool,
}

/// What a call gave.
#[derive(Debug)]
pub struct Outcome {
    /// What the command would write.
    pub output: Vec<u8>,
    /// The lines of the command's `--report`.
    pub report: String,
    /// Why the output is not to be used: no record gave any, or a strict call met a fault.
    pub refusal: Option<String>,
    /// What to tell a caller who does not ask for the diagnostics, if some of the input was lost.
    pub loss: Option<String>,
}

impl Call {
    /// Takes the options as pairs of name and value, but the profile and the fonts as the contents of their files.
    pub fn new(
        shell: Shell,
        product: &str,
        pairs: Vec<(String, String)>,
        profile: Option<&[u8]>,
        fonts: Vec<Vec<u8>>,
    ) -> Result<Call, Error> {
        let parameters = Parameters::new(shell, product, pairs)?;
        let setup = if fonts.is_empty() {
            shared_setup(shell, profile)?
        } else {
            Arc::new(own_setup(shell, profile, fonts)?)
        };
        Ok(Call { job: setup.job(&parameters)?, is_strict: parameters.switch("strict") })
    }

    /// Starts the job, with the buffer that takes its results.
    pub fn start<W: Watch>(&self, watch: W) -> (Runner, Buffer<W>) {
        (Runner::new(self.job.clone()), Buffer::keeping(KEPT, watch))
    }

    /// Completes the output, and judges it.
    pub fn finish(&self, runner: Runner, mut buffer: Buffer<impl Watch>) -> Result<Outcome, Error> {
        let records = runner.finish(&mut buffer)?.records;
        let (Buffer { output, report, .. }, info) = (buffer, self.job.info);
        let gravest = report.gravest_first().next().map(|gravest| match report.errors {
            0 | 1 => gravest.to_string(),
            errors => format!("{gravest} (the first of {errors} errors)"),
        });
        let loss = gravest.clone().filter(|_| report.errors > 0);
        // No records make an empty text, but no sound PDF.
        let is_unusable = info.needs_records && records == 0 && (report.errors > 0 || info.is_typeset);
        let refusal = match is_unusable {
            true => gravest.or_else(|| Some("no record gave output".to_owned())),
            false => gravest.filter(|_| self.is_strict),
        };
        let report = report.diagnostics.iter().map(|listed| listed.to_json() + "\n").collect();
        Ok(Outcome { output, report, refusal, loss })
    }
}

fn shared_setup(shell: Shell, profile: Option<&[u8]>) -> Result<Arc<Setup>, Error> {
    let mut shared = SHARED.lock().unwrap_or_else(PoisonError::into_inner);
    let known =
        shared.iter().position(|(text, _)| text.as_deref() == profile).and_then(|at| shared.remove(at));
    let (text, setup) = match known {
        Some(known) => known,
        None => (profile.map(<[u8]>::to_vec), Arc::new(own_setup(shell, profile, Vec::new())?)),
    };
    shared.truncate(SHARED_PROFILES - 1);
    shared.push_front((text, Arc::clone(&setup)));
    Ok(setup)
}

fn own_setup(shell: Shell, profile: Option<&[u8]>, fonts: Vec<Vec<u8>>) -> Result<Setup, Error> {
    let profile = profile.map(Profile::parse).transpose();
    let profile = profile.map_err(|cause| Error::parameter("profile", format!("the profile: {cause}")))?;
    let mut setup = Setup::new(shell, profile.unwrap_or_default());
    for (number, font) in (1..).zip(fonts) {
        setup.add_font(font).map_err(|cause| Error::parameter("font", format!("font {number}: {cause}")))?;
    }
    Ok(setup)
}
