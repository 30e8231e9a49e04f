package io.meander.stream;

/** The names of the service's topics, which share a prefix. */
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
