package org.piecewisefit.internal.detect.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.testing.Models;

class FirstFormatTest {
  private static final int SIDE = 32;

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void theMigratedNetworkGivesTheStoredOnesOutputs(int channels) throws IOException {
    Random random = new Random(channels);
    int planes = NetworkInput.planeCount(channels);
    UNet stored = UNet.random(planes - 1, random);
    int last = stored.layers.size() - 1;
    float[][] rows =
        List.of(stored.layers.get(last).weights).subList(0, 16).toArray(float[][]::new);
    stored.layers.set(last, new Convolution(1, rows));
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    stored.write(new DataOutputStream(file));
    Tensor input = new Tensor(SIDE, SIDE, new float[planes][SIDE * SIDE]);
    for (int i = 0; i < planes * input.length(); i++) {
      input.channels[i % planes][i / planes] = (float) random.nextGaussian();
    }
    List<float[]> known = new ArrayList<>(List.of(input.channels));
    known.remove(3);

    UNet migrated =
        FirstFormat.read(new DataInputStream(new ByteArrayInputStream(file.toByteArray())), planes);

    float[][] before =
        stored.apply(new Tensor(SIDE, SIDE, known.toArray(float[][]::new)), Models.oneThread())
            .channels;
    float[][] after = migrated.apply(input, Models.oneThread()).channels;
    for (int c = 0; c < before.length; c++) {
      assertThat(after[c]).containsExactly(before[c], within(0.02f));
    }
    assertThat(Logistic.of(after[Targets.TOO_SMALL][0])).isGreaterThan(0.9f);
  }
}
