package io.eddystream.platform.kafka;

import static io.eddystream.platform.kafka.Admins.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.MemberToRemove;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.UnknownMemberIdException;

/** An instance's lasting place in its consumer group, with which it gets its tasks back at once after a restart. */
final class StaticMembers {
    private StaticMembers() {}

    /** A name that stays with the state folder. Streams adds a number to it for each thread. */
    static String instanceName(Path stateDirectory, String service) {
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

    /**
     * Gives up the instance's place if the group does not read all of the service's inputs. A member that returns is
     * handed its old partitions with no rebalance, so it would never read a topic that a new release has added.
     */
    static void leaveIfInputsAreNew(Pipe pipe, KafkaSettings kafka, Admin admin) {
        String group = kafka.prefix() + pipe.name();
        String instance = instanceName(kafka.stateDirectory(), pipe.name());
        Collection<MemberDescription> members = members(admin, group);
        Set<String> read = members.stream()
                .flatMap(member -> member.assignment().topicPartitions().stream())
                .map(TopicPartition::topic)
                .collect(Collectors.toSet());
        List<MemberToRemove> own = members.stream()
                .flatMap(member -> member.groupInstanceId().stream())
                .filter(name -> name.startsWith(instance))
                .map(MemberToRemove::new)
                .toList();
        if (own.isEmpty() || pipe.inputs().stream().map(kafka::name).allMatch(read::contains)) {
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
