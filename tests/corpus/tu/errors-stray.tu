:if 1   | error: this line must end with the `[`
    :print 1
:]
:]   | error: this `]` closes no block
