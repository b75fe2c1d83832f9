package io.eddystream.platform.network;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HttpTokenTest {
    @Test
    void aSecretLosesItsLineEndAndABlankOneIsNone() {
        assertThat(HttpToken.given("s3cret\n")).contains("s3cret");
        assertThat(HttpToken.given(" \n")).isEmpty();
        assertThat(HttpToken.given(null)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "Bearer abc,abc",
        "bearer  abc,abc",
        "Basic dXNlcjphOmI=,a:b",
        "Basic !,''",
        "Digest abc,''",
        "abc,''",
        ",''"
    })
    void aHeaderOffersABearersTokenOrAPassword(String header, String token) {
        assertThat(HttpToken.offered(header)).isEqualTo(token);
    }
}
