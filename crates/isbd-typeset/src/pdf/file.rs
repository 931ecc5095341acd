//! The frame of a PDF file. `pdf_writer::Pdf` would hold the whole file in memory; this keeps only offsets.

use miniz_oxide::DataFormat;
use miniz_oxide::deflate::core::{CompressorOxide, TDEFLFlush, compress_to_output};
use pdf_writer::{Chunk, Filter, Ref, Settings, Stream};

const COMPACT: Settings = Settings { pretty: false };

/// Higher levels take twice the time to save a tenth of the bytes.
const COMPRESSION_LEVEL: u8 = 1;

#[derive(Default)]
pub(super) struct File {
    /// Where each object starts, by its number less one.
    offsets: Vec<u64>,
    length: u64,
    /// Kept from stream to stream, because making one takes longer than compressing a small page.
    compressor: Box<CompressorOxide>,
}

impl File {
    pub fn start(&mut self, out: &mut Vec<u8>) {
        self.append(b"%PDF-1.7\n%\x80\x80\x80\x80\n", out);
    }

    /// A number for an object, which must then be written.
    pub fn reserve(&mut self) -> Ref {
        self.offsets.push(0);
        Ref::new(i32::try_from(self.offsets.len()).unwrap_or(i32::MAX))
    }

    /// Writes the object `id`, which `write` puts in the chunk.
    pub fn object(&mut self, id: Ref, out: &mut Vec<u8>, write: impl FnOnce(&mut Chunk)) {
        let mut chunk = Chunk::with_settings(COMPACT);
        write(&mut chunk);
        if let Some(offset) = self.offsets.get_mut(id.get() as usize - 1) {
            *offset = self.length;
        }
        self.append(chunk.as_bytes(), out);
    }

    /// Writes a compressed stream, to whose dictionary `describe` may add.
    pub fn stream(&mut self, data: &[u8], out: &mut Vec<u8>, describe: impl FnOnce(&mut Stream<'_>)) -> Ref {
        let id = self.reserve();
        let mut packed = Vec::new();
        self.compressor.reset();
        self.compressor.set_format_and_level(DataFormat::Zlib, COMPRESSION_LEVEL);
        compress_to_output(&mut self.compressor, data, TDEFLFlush::Finish, |bytes| {
            packed.extend_from_slice(bytes);
            true
        });
        self.object(id, out, |chunk| describe(chunk.stream(id, &packed).filter(Filter::FlateDecode)));
        id
    }

    pub fn finish(&self, catalog: Ref, information: Ref, out: &mut Vec<u8>) {
        let size = self.offsets.len() + 1;
        out.extend(format!("xref\n0 {size}\n0000000000 65535 f \n").bytes());
        for offset in &self.offsets {
            out.extend(format!("{offset:010} 00000 n \n").bytes());
        }
        let (catalog, information, start) = (catalog.get(), information.get(), self.length);
        let trailer = format!("<</Size {size}/Root {catalog} 0 R/Info {information} 0 R>>");
        out.extend(format!("trailer\n{trailer}\nstartxref\n{start}\n%%EOF\n").bytes());
    }

    fn append(&mut self, bytes: &[u8], out: &mut Vec<u8>) {
        self.length += bytes.len() as u64;
        out.extend_from_slice(bytes);
    }
}
