package org.piecewisefit.internal.io.read;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import javax.imageio.stream.ImageInputStreamImpl;

/** A file as ImageIO's input. ImageIO's own cannot open a name that the locale cannot encode. */
final class FileInput extends ImageInputStreamImpl {
  private final FileChannel channel;

  FileInput(Path file) throws IOException {
    channel = FileChannel.open(file);
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 1 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    bitOffset = 0;
    int count = channel.read(ByteBuffer.wrap(bytes, offset, length), streamPos);
    streamPos += Math.max(0, count);
    return count;
  }

  @Override
  public long length() {
    try {
      return channel.size();
    } catch (IOException e) {
      return -1;
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
    super.close();
  }
}
