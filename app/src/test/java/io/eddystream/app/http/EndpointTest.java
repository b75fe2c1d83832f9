package io.eddystream.app.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EndpointTest {
    @ParameterizedTest
    @CsvSource({
        "127.0.1.1 127.0.0.1 fe80::1 2001:db8::7 192.0.2.7 198.51.100.1, 192.0.2.7",
        "127.0.1.1 169.254.3.3 2001:db8::7, 2001:db8::7",
        "127.0.1.1 fe80::1, 127.0.0.1"
    })
    void theAdvertisedAddressIsOneThatOtherMachinesCanUse(String own, String expected) throws UnknownHostException {
        List<InetAddress> addresses = new ArrayList<>();
        for (String literal : own.split(" ")) {
            addresses.add(InetAddress.getByName(literal));
        }
        assertThat(Endpoint.reachable(addresses)).isEqualTo(InetAddress.getByName(expected));
    }
}
