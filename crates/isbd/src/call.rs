//! One call of the Python or the JavaScript package: a job whose output and diagnostics are gathered in memory.

use std::io::{self, Read, Write};
use std::ops::ControlFlow;
use std::sync::OnceLock;

use isbd_record::Diagnostic;

use crate::parameters::{DEFAULT_PROFILE, Parameters, Setup};
use crate::products::Nature;
use crate::run::{Course, Input, Job, Outlet, Progress, ReportLine};
use crate::{Error, Profile, Record};

/// How many errors are kept, and how many warnings.
const KEPT: u64 = 100_000;

/// Most calls have no profile and no font, and so can share their renderers.
static PLAIN: OnceLock<Setup> = OnceLock::new();

/// The checked options of a call, which serve any number of inputs.
#[derive(Clone, Debug)]
pub struct Call {
    job: Job,
    is_strict: bool,
}

impl Call {
    /// Takes all the parameters, and the contents of a profile and of fonts.
    pub fn new(
        product: &str,
        mut parameters: Parameters<'_>,
        profile: Option<&[u8]>,
        fonts: Vec<Vec<u8>>,
    ) -> Result<Call, Error> {
        let is_plain = profile.is_none() && fonts.is_empty();
        let own;
        let setup = match PLAIN.get().filter(|_| is_plain) {
            Some(setup) => setup,
            None if is_plain => setup(None, fonts).map(|setup| PLAIN.get_or_init(|| setup))?,
            None => {
                own = setup(profile, fonts)?;
                &own
            }
        };
        let job = Job::from_parameters(product, &mut parameters, setup)?;
        #[cfg(feature = "files")]
        let job = job.sort_on_disk();
        let is_strict = parameters.switch("strict")?;
        parameters.finish().map(|()| Call { job, is_strict })
    }

    /// Starts the job. `watch` is asked after every few records whether to go on.
    pub fn start<Watch>(&self, watch: Watch) -> Gathering<Watch> {
        Gathering {
            course: Course::new(self.job.clone()),
            nature: self.job.nature(),
            is_strict: self.is_strict,
            basket: Basket { watch, outcome: Outcome::default(), errors: 0, warnings: 0, gravest: None },
        }
    }

    /// Whether each record takes long.
    pub fn is_typeset(&self) -> bool {
        self.job.nature().is_typeset
    }
}

fn setup(profile: Option<&[u8]>, fonts: Vec<Vec<u8>>) -> Result<Setup, Error> {
    let profile = profile.map(Profile::parse).transpose();
    let profile = profile.map_err(|cause| Error::parameter("profile", format!("the profile: {cause}")))?;
    let setup = Setup::new([(DEFAULT_PROFILE.to_owned(), profile.unwrap_or_default())].into(), None)?;
    with_fonts(setup, fonts)
}

#[cfg(feature = "print")]
fn with_fonts(mut setup: Setup, fonts: Vec<Vec<u8>>) -> Result<Setup, Error> {
    #[cfg(feature = "system-fonts")]
    setup.fonts.use_system(true);
    for (number, font) in (1..).zip(fonts) {
        setup.fonts.add(font).map_err(|cause| Error::parameter("font", format!("font {number}: {cause}")))?;
    }
    Ok(setup)
}

#[cfg(not(feature = "print"))]
fn with_fonts(setup: Setup, fonts: Vec<Vec<u8>>) -> Result<Setup, Error> {
    if fonts.is_empty() {
        Ok(setup)
    } else {
        Err(Error::parameter("font", "only what is printed takes a font"))
    }
}

/// What a call gave.
#[derive(Debug, Default)]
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

/// A call under way.
pub struct Gathering<Watch> {
    course: Course,
    nature: Nature,
    is_strict: bool,
    basket: Basket<Watch>,
}

impl<Watch: FnMut() -> ControlFlow<()>> Gathering<Watch> {
    /// Takes a record that is already read.
    pub fn add(&mut self, record: &Record) -> Result<(), Error> {
        self.course.add(record, &mut self.basket)
    }

    /// Reads an input on this thread. Its name may be empty.
    pub fn read(&mut self, name: String, input: impl Read) -> Result<(), Error> {
        self.course.read([Input { name, opened: Ok(input) }].into_iter(), &mut self.basket)
    }

    /// Reads an input on so many threads, or on one for each core.
    #[cfg(feature = "threads")]
    pub fn read_in_parallel(
        &mut self,
        name: String,
        input: impl Read + Send,
        threads: Option<std::num::NonZeroUsize>,
    ) -> Result<(), Error>
    where
        Watch: Send,
    {
        self.course.read_in_parallel(
            [Input { name, opened: Ok(input) }].into_iter(),
            threads,
            &mut self.basket,
        )
    }

    /// Completes the output, and judges it.
    pub fn finish(self) -> Result<Outcome, Error> {
        let Gathering { course, nature, is_strict, mut basket } = self;
        let records = course.finish(&mut basket)?.records;
        let Basket { outcome, gravest, errors, .. } = basket;
        let fault = gravest.map(|(_, message)| match errors {
            0 | 1 => message,
            _ => format!("{message} (the first of {errors} errors)"),
        });
        let loss = fault.clone().filter(|_| errors > 0);
        // No records make an empty text, but no sound PDF.
        let is_unusable = nature.needs_records && records == 0 && (errors > 0 || nature.is_typeset);
        let refusal = match is_unusable {
            true => fault.or_else(|| Some("no record gave output".to_owned())),
            false => fault.filter(|_| is_strict),
        };
        Ok(Outcome { refusal, loss, ..outcome })
    }
}

struct Basket<Watch> {
    watch: Watch,
    outcome: Outcome,
    errors: u64,
    warnings: u64,
    /// The message of the first error, else of the first warning, and whether it is an error.
    gravest: Option<(bool, String)>,
}

impl<Watch: FnMut() -> ControlFlow<()>> Outlet for Basket<Watch> {
    fn out(&mut self) -> &mut dyn Write {
        &mut self.outcome.output
    }

    fn report(&mut self, file: &str, diagnostic: Diagnostic) -> io::Result<()> {
        let (is_error, file) = (diagnostic.is_error(), Some(file).filter(|file| !file.is_empty()));
        if self.gravest.as_ref().is_none_or(|(was_error, _)| is_error && !was_error) {
            let file = file.map(|file| format!("{file}: ")).unwrap_or_default();
            self.gravest = Some((is_error, format!("{file}{diagnostic} [{}]", diagnostic.fault.code)));
        }
        let count = if is_error { &mut self.errors } else { &mut self.warnings };
        *count += 1;
        if *count <= KEPT {
            self.outcome.report.extend([&serde_json::to_string(&ReportLine::new(file, &diagnostic))?, "\n"]);
        }
        Ok(())
    }

    fn progress(&mut self, _: &Progress) -> io::Result<ControlFlow<()>> {
        Ok((self.watch)())
    }
}
