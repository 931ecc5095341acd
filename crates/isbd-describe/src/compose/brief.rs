//! The brief view: heading, title, edition and publication on one line.

use super::{Composer, Side, head};
use crate::punctuation::Ending;
use crate::rules::{Codes, Section};
use crate::sources::Source;
use crate::{AreaKind, ParagraphKind, Script};

impl<'a> Composer<'a> {
    pub(super) fn brief_view(&mut self) {
        self.opening = Some(ParagraphKind::Body);
        // A uniform title would only say the title twice.
        let name = self.first_of(Section::Heading).filter(|heading| heading.tag != 130);
        if let Some(name) = name {
            self.read_heading(name);
            self.write(head(name, AreaKind::Heading));
        }
        if let Some(title) =
            self.first_of(Section::Title).or(self.first_of(Section::Heading).filter(|_| name.is_none()))
        {
            let responsibility = if name.is_some() { Codes::of(b"c") } else { Codes::NONE };
            self.read(title, responsibility, Ending::AsRecorded);
            self.write(head(title, AreaKind::Title));
        }
        if let Some(edition) = self.first_of(Section::Edition) {
            self.read(edition, Codes::of(b"b"), Ending::AsRecorded);
            self.write(head(edition, AreaKind::Edition));
        }
        let hosts = self.section(Section::Note).iter().filter(|note| note.tag == 773);
        if let Some(imprint) = self.imprint(Side::First).main {
            self.read(imprint, Codes::of(b"3efg"), Ending::AsRecorded);
            self.write(head(imprint, AreaKind::Publication));
        } else if let Some(host) = hosts.min_by_key(|host| (host.get(b't').is_none(), !host.is_displayed)) {
            self.note(host);
        }
    }

    /// An unlinked 880 serves only where the record has nothing else.
    pub(super) fn first_of(&self, section: Section) -> Option<&'a Source<'a>> {
        let sources = self.section(section);
        sources.iter().find(|source| source.script == Script::Regular).or(sources.first())
    }
}
