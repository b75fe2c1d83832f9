package io.eddystream.platform.kafka;

import static io.eddystream.platform.kafka.Admins.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.MemberToRemove;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.UnknownMemberIdException;
import org.apache.kafka.streams.state.StoreBuilder;

/** An instance's lasting place in its consumer group, with which it gets its tasks back at once after a restart. */
final class StaticMembers {
    private StaticMembers() {}

    /**
     * The instance's name, to which Streams adds a number for each thread. A member that returns under its name is
     * handed its old partitions with no rebalance, so a release that adds an input or a store must join under another.
     */
    static String name(Pipe pipe, KafkaSettings kafka) {
        String layout = pipe.inputs() + " "
                + pipe.stores().stream()
                        .filter(StoreBuilder::loggingEnabled)
                        .map(StoreBuilder::name)
                        .toList();
        return instanceName(kafka.stateDirectory(), pipe.name()) + "-" + Integer.toHexString(layout.hashCode());
    }

    /** A name that stays with the state folder. */
    private static String instanceName(Path stateDirectory, String service) {
        Path file = stateDirectory.resolve(service + ".instance");
        try {
            if (!Files.exists(file) || Files.size(file) == 0) {
                Files.createDirectories(stateDirectory);
                Files.writeString(file, UUID.randomUUID().toString());
            }
            return Files.readString(file).strip();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot keep state in " + stateDirectory, e);
        }
    }

    /** Removes the instance's members of an earlier {@link #name}. The group would wait for their sessions to end. */
    static void removeEarlier(Pipe pipe, KafkaSettings kafka, Admin admin) {
        String group = kafka.prefix() + pipe.name();
        String instance = instanceName(kafka.stateDirectory(), pipe.name());
        String present = name(pipe, kafka) + "-";
        List<MemberToRemove> own = members(admin, group).stream()
                .flatMap(member -> member.groupInstanceId().stream())
                .filter(name -> name.startsWith(instance) && !name.startsWith(present))
                .map(MemberToRemove::new)
                .toList();
        if (own.isEmpty()) {
            return;
        }
        try {
            await(admin.removeMembersFromConsumerGroup(group, new RemoveMembersFromConsumerGroupOptions(own))
                    .all());
        } catch (KafkaException e) {
            boolean expiredMeanwhile =
                    e instanceof UnknownMemberIdException || e.getCause() instanceof UnknownMemberIdException;
            if (!expiredMeanwhile) {
                throw e;
            }
        }
    }

    private static Collection<MemberDescription> members(Admin admin, String group) {
        try {
            return Objects.requireNonNull(
                            await(admin.describeConsumerGroups(List.of(group)).all())
                                    .get(group))
                    .members();
        } catch (GroupIdNotFoundException firstStart) {
            return List.of();
        }
    }
}
