# Example Prometheus alert rules for eddystream. docs/health.md says how to load them.
# Each rule takes the maximum by site and instrument, so that an alert goes on when the
# cause changes, or when its site moves to another instance.
groups:
  - name: eddystream-instruments
    rules:
      # The state already allows for the instrument's own rhythm of files.
      - alert: InstrumentSilent
        expr: max by (site, instrument) (eddystream_instrument_state{state="silent"})
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.site }}/{{ $labels.instrument }} has stopped sending data"

      - alert: SiteSilent
        expr: >-
          count by (site) (eddystream_instrument_state{state="silent"})
          == count by (site) (eddystream_instrument_state{state!~"excluded|archive|no-data"})
        for: 15m
        labels: {severity: critical}
        annotations:
          summary: "No instrument of {{ $labels.site }} sends data; check its power and link"

      - alert: InstrumentClockWrong
        expr: max by (site, instrument) (eddystream_instrument_state{state="clock"})
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "The clock of {{ $labels.site }}/{{ $labels.instrument }} is wrong"

      - alert: InstrumentDataBad
        expr: >-
          max by (site, instrument)
          (eddystream_instrument_state{state=~"bad-data|bad-files", cause!="no-signal"})
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.site }}/{{ $labels.instrument }} sends data that cannot be used"

      # Fog does the same for some hours.
      - alert: LidarWithoutSignal
        expr: max by (site, instrument) (eddystream_instrument_state{cause=~"no-signal|weak-signal"})
        for: 6h
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.site }}/{{ $labels.instrument }} has had no signal for 6 hours"

      - alert: InstrumentWithoutResults
        expr: >-
          max by (site, instrument)
          (eddystream_instrument_state{state="no-results", cause!="weak-signal"})
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: "The samples of {{ $labels.site }}/{{ $labels.instrument }} give no results"

      - alert: InstrumentNeverDelivered
        expr: max by (site, instrument) (eddystream_instrument_state{state="no-data"})
        for: 36h
        labels: {severity: info}
        annotations:
          summary: "{{ $labels.site }}/{{ $labels.instrument }} is configured and has no data"

  - name: eddystream-services
    rules:
      - alert: ServiceDown
        expr: up{job="eddystream"} == 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "eddystream at {{ $labels.instance }} does not answer"

      # Without these series, no rule above about instruments can fire.
      - alert: HealthUnknown
        expr: absent(eddystream_instrument_state)
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: "No aggregate service reports the state of any instrument"

      - alert: ServiceBehind
        expr: sum by (service) (eddystream_lag_records) > 10000
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.service }} is far behind its input"

      - alert: InputLost
        expr: sum by (service) (increase(eddystream_dead_letters_total[1h])) > 0
        labels: {severity: info}
        annotations:
          summary: "{{ $labels.service }} could not use some input; see 'eddystream dead-letters'"
