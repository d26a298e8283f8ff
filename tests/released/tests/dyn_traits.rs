//! Each public trait that can be a `dyn` type stays one: `Buffer`, `Source`, `Sink` and `Seek`.
//!
//! Released in 0d6e97b.

use std::io::Cursor;

use layout_runtime::io::{
    Buffer, Reader, Seek, SeekFrom, Sink, Source, Std, StreamReader, StreamWriter, Writer,
};

fn copy_first_line(source: &mut dyn Source, sink: &mut dyn Sink, buffers: [&mut dyn Buffer; 2]) {
    let [incoming, outgoing] = buffers;
    let mut reader = StreamReader::new(source, incoming);
    let mut writer = StreamWriter::new(sink, outgoing);
    assert_eq!((reader.buffer_size(), writer.buffer_size()), (8, 4));
    writer.write_all(reader.take_line().unwrap().unwrap()).unwrap();
    writer.finish().unwrap();
}

#[test]
fn each_trait_is_a_dyn_type() {
    let (mut source, mut sink) = (Std(Cursor::new(b"hello\nworld")), Std(Vec::new()));
    copy_first_line(&mut source, &mut sink, [&mut [0; 8], &mut vec![0; 4]]);

    let seek: &mut dyn Seek = &mut source;
    assert_eq!(seek.seek(SeekFrom::Start(6)).unwrap(), 6);

    let mut boxed: Box<dyn Buffer + Send> = Box::new(vec![0; 8]);
    copy_first_line(&mut source, &mut sink, [&mut *boxed, &mut &mut [0; 4][..]]);
    assert_eq!(sink.0, b"helloworld");
}
