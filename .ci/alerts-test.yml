# Tests of the example alert rules, for `promtool test rules`.
rule_files: [../examples/alerts.yml]
evaluation_interval: 1m
tests:
  - name: an iced sonic alerts across a change of cause and instance, and recovers
    interval: 1m
    input_series:
      - series: eddystream_instrument_state{site="a",instrument="top",state="bad-data",cause="diagnostic",instance="1"}
        values: 1x19 stale
      - series: eddystream_instrument_state{site="a",instrument="top",state="bad-data",cause="frozen",instance="2"}
        values: _x20 1x20 stale
      - series: eddystream_instrument_state{site="a",instrument="low",state="weather",cause="rain"}
        values: 1x60
    alert_rule_test:
      - {eval_time: 25m, alertname: InstrumentDataBad}
      - eval_time: 35m
        alertname: InstrumentDataBad
        exp_alerts:
          - exp_labels: {site: a, instrument: top, severity: warning}
            exp_annotations: {summary: a/top sends data that cannot be used}
      - {eval_time: 45m, alertname: InstrumentDataBad}
      - {eval_time: 45m, alertname: HealthUnknown}

  - name: a site is silent only if all its working instruments are
    interval: 1m
    input_series:
      - {series: 'eddystream_instrument_state{site="a",instrument="met",state="silent"}', values: 1x30}
      - {series: 'eddystream_instrument_state{site="a",instrument="top",state="clock"}', values: 1x30}
      - {series: 'eddystream_instrument_state{site="b",instrument="top",state="silent"}', values: 1x30}
      - {series: 'eddystream_instrument_state{site="b",instrument="old",state="archive"}', values: 1x30}
    alert_rule_test:
      - eval_time: 20m
        alertname: InstrumentSilent
        exp_alerts:
          - exp_labels: {site: a, instrument: met, severity: warning}
            exp_annotations: {summary: a/met has stopped sending data}
          - exp_labels: {site: b, instrument: top, severity: warning}
            exp_annotations: {summary: b/top has stopped sending data}
      - eval_time: 20m
        alertname: SiteSilent
        exp_alerts:
          - exp_labels: {site: b, severity: critical}
            exp_annotations: {summary: No instrument of b sends data; check its power and link}
      - eval_time: 20m
        alertname: InstrumentClockWrong
        exp_alerts:
          - exp_labels: {site: a, instrument: top, severity: warning}
            exp_annotations: {summary: The clock of a/top is wrong}

  - name: fog and a first daily file get their time
    interval: 1m
    input_series:
      - series: eddystream_instrument_state{site="a",instrument="halo",state="bad-data",cause="no-signal"}
        values: 1x400
      - series: eddystream_instrument_state{site="a",instrument="stare",state="no-results",cause="no-wind"}
        values: 1x400
      - series: eddystream_instrument_state{site="a",instrument="new",state="no-data",cause="nothing-yet"}
        values: 1x2200
    alert_rule_test:
      - {eval_time: 5h, alertname: InstrumentDataBad}
      - {eval_time: 5h, alertname: LidarWithoutSignal}
      - eval_time: 5h
        alertname: InstrumentWithoutResults
        exp_alerts:
          - exp_labels: {site: a, instrument: stare, severity: warning}
            exp_annotations: {summary: The samples of a/stare give no results}
      - eval_time: 6h10m
        alertname: LidarWithoutSignal
        exp_alerts:
          - exp_labels: {site: a, instrument: halo, severity: warning}
            exp_annotations: {summary: a/halo has had no signal for 6 hours}
      - {eval_time: 30h, alertname: InstrumentNeverDelivered}
      - eval_time: 36h10m
        alertname: InstrumentNeverDelivered
        exp_alerts:
          - exp_labels: {site: a, instrument: new, severity: info}
            exp_annotations: {summary: a/new is configured and has no data}

  - name: services that are down, behind or losing input
    interval: 1m
    input_series:
      - {series: 'up{job="eddystream",instance="host:8080"}', values: 0x40}
      - {series: 'eddystream_lag_records{service="qc"}', values: 20000x40}
      - {series: 'eddystream_dead_letters_total{service="qc"}', values: 0x20 1x20}
    alert_rule_test:
      - eval_time: 35m
        alertname: ServiceDown
        exp_alerts:
          - exp_labels: {job: eddystream, instance: "host:8080", severity: critical}
            exp_annotations: {summary: "eddystream at host:8080 does not answer"}
      - eval_time: 35m
        alertname: HealthUnknown
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: No aggregate service reports the state of any instrument}
      - eval_time: 35m
        alertname: ServiceBehind
        exp_alerts:
          - exp_labels: {service: qc, severity: warning}
            exp_annotations: {summary: qc is far behind its input}
      - {eval_time: 10m, alertname: InputLost}
      - eval_time: 35m
        alertname: InputLost
        exp_alerts:
          - exp_labels: {service: qc, severity: info}
            exp_annotations: {summary: "qc could not use some input; see 'eddystream dead-letters'"}
