package io.eddystream.app.topics;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.schemas.MomentsLevel;
import org.junit.jupiter.api.Test;

class RecordJsonTest {
    @Test
    void aHeightThatIsNotKnownIsNull() {
        MomentsLevel level = new MomentsLevel();
        level.setHeight(Double.NaN);
        level.setVerticalVariance(0.25f);
        assertThat(RecordJson.line("a", level)).startsWith("{\"key\":\"a\",\"height\":null,\"verticalVariance\":0.25,");
    }
}
