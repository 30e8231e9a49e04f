package io.meander.stream;

/** The names of the topics. */
public record TopicNames(String prefix) {
    public String updates() {
        return prefix + ".updates";
    }

    public String trajectories() {
        return prefix + ".trajectories";
    }

    public String rejected() {
        return prefix + ".rejected";
    }

    public String state() {
        return prefix + ".state";
    }

    public String catalogue() {
        return prefix + ".catalogue";
    }
}
