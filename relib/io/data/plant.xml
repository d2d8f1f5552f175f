<?xml version="1.0" encoding="UTF-8"?>
<!-- Emergency cooling with four trains, A to D. The plant and its probabilities are invented. -->
<opsa-mef>
  <define-fault-tree name="plant">
    <define-gate name="no-cooling">
      <or>
        <gate name="no-injection"/>
        <gate name="no-heat-removal"/>
        <basic-event name="tank-empty"/>
      </or>
    </define-gate>
    <define-gate name="no-injection">
      <atleast min="3">
        <gate name="no-injection-A"/>
        <gate name="no-injection-B"/>
        <gate name="no-injection-C"/>
        <gate name="no-injection-D"/>
      </atleast>
    </define-gate>
    <define-gate name="no-heat-removal">
      <and>
        <gate name="no-heat-removal-A"/>
        <gate name="no-heat-removal-B"/>
        <gate name="no-heat-removal-C"/>
        <gate name="no-heat-removal-D"/>
      </and>
    </define-gate>
    <define-gate name="no-injection-A">
      <or>
        <basic-event name="injection-pump-A-fails-to-start"/>
        <basic-event name="injection-pump-A-fails-to-run"/>
        <basic-event name="injection-pump-A-breaker"/>
        <basic-event name="injection-pump-A-seal"/>
        <basic-event name="injection-pump-A-in-repair"/>
        <basic-event name="suction-valve-A-stuck"/>
        <basic-event name="suction-valve-A-motor"/>
        <basic-event name="suction-valve-A-left-shut"/>
        <basic-event name="injection-valve-A-stuck"/>
        <basic-event name="injection-valve-A-motor"/>
        <basic-event name="injection-valve-A-left-shut"/>
        <basic-event name="check-valve-A-stuck"/>
        <gate name="no-power-A"/>
        <gate name="no-signal-A"/>
        <gate name="no-water-A"/>
      </or>
    </define-gate>
    <define-gate name="no-heat-removal-A">
      <or>
        <basic-event name="loop-pump-A-fails-to-start"/>
        <basic-event name="loop-pump-A-fails-to-run"/>
        <basic-event name="loop-pump-A-breaker"/>
        <basic-event name="loop-pump-A-seal"/>
        <basic-event name="loop-pump-A-in-repair"/>
        <basic-event name="loop-valve-A-stuck"/>
        <basic-event name="loop-valve-A-motor"/>
        <basic-event name="loop-valve-A-left-shut"/>
        <basic-event name="bypass-valve-A-stuck"/>
        <basic-event name="bypass-valve-A-motor"/>
        <basic-event name="bypass-valve-A-left-shut"/>
        <basic-event name="exchanger-A-fouled"/>
        <basic-event name="exchanger-A-leaks"/>
        <gate name="no-power-A"/>
        <gate name="no-signal-A"/>
        <gate name="no-water-A"/>
      </or>
    </define-gate>
    <define-gate name="no-power-A">
      <or>
        <basic-event name="bus-A-fault"/>
        <gate name="no-supply-A"/>
      </or>
    </define-gate>
    <define-gate name="no-supply-A">
      <and>
        <gate name="no-grid-A"/>
        <gate name="no-diesel-A"/>
      </and>
    </define-gate>
    <define-gate name="no-grid-A">
      <or>
        <basic-event name="grid-lost"/>
        <basic-event name="transformer-1-fault"/>
        <basic-event name="feeder-A-open"/>
      </or>
    </define-gate>
    <define-gate name="no-diesel-A">
      <or>
        <basic-event name="diesel-A-fails-to-start"/>
        <basic-event name="diesel-A-fails-to-run"/>
        <basic-event name="diesel-A-breaker"/>
        <basic-event name="diesel-A-in-repair"/>
        <basic-event name="fuel-1-spoilt"/>
        <gate name="no-dc-A"/>
      </or>
    </define-gate>
    <define-gate name="no-dc-A">
      <or>
        <basic-event name="battery-A-flat"/>
        <basic-event name="battery-A-fuse"/>
      </or>
    </define-gate>
    <define-gate name="no-signal-A">
      <or>
        <basic-event name="logic-A-card"/>
        <basic-event name="logic-A-relay"/>
        <gate name="no-dc-A"/>
        <gate name="no-sensing"/>
      </or>
    </define-gate>
    <define-gate name="no-water-A">
      <and>
        <gate name="no-water-pump-A"/>
        <gate name="no-cross-tie-A"/>
      </and>
    </define-gate>
    <define-gate name="no-cross-tie-A">
      <or>
        <basic-event name="tie-valve-A-stuck"/>
        <basic-event name="tie-valve-A-motor"/>
        <basic-event name="tie-valve-A-left-shut"/>
        <gate name="no-water-pump-B"/>
      </or>
    </define-gate>
    <define-gate name="no-water-pump-A">
      <or>
        <basic-event name="water-pump-A-fails-to-start"/>
        <basic-event name="water-pump-A-fails-to-run"/>
        <basic-event name="water-pump-A-breaker"/>
        <basic-event name="water-pump-A-seal"/>
        <basic-event name="water-pump-A-in-repair"/>
        <basic-event name="water-valve-A-stuck"/>
        <basic-event name="water-valve-A-motor"/>
        <basic-event name="water-valve-A-left-shut"/>
        <basic-event name="strainer-A-blocked"/>
        <basic-event name="intake-1-blocked"/>
        <gate name="no-power-A"/>
      </or>
    </define-gate>
    <define-gate name="no-sensor-A">
      <or>
        <basic-event name="sensor-A-dead"/>
        <basic-event name="sensor-A-drifted"/>
        <basic-event name="sensor-A-line-blocked"/>
        <gate name="no-dc-A"/>
      </or>
    </define-gate>
    <define-gate name="no-injection-B">
      <or>
        <basic-event name="injection-pump-B-fails-to-start"/>
        <basic-event name="injection-pump-B-fails-to-run"/>
        <basic-event name="injection-pump-B-breaker"/>
        <basic-event name="injection-pump-B-seal"/>
        <basic-event name="injection-pump-B-in-repair"/>
        <basic-event name="suction-valve-B-stuck"/>
        <basic-event name="suction-valve-B-motor"/>
        <basic-event name="suction-valve-B-left-shut"/>
        <basic-event name="injection-valve-B-stuck"/>
        <basic-event name="injection-valve-B-motor"/>
        <basic-event name="injection-valve-B-left-shut"/>
        <basic-event name="check-valve-B-stuck"/>
        <gate name="no-power-B"/>
        <gate name="no-signal-B"/>
        <gate name="no-water-B"/>
      </or>
    </define-gate>
    <define-gate name="no-heat-removal-B">
      <or>
        <basic-event name="loop-pump-B-fails-to-start"/>
        <basic-event name="loop-pump-B-fails-to-run"/>
        <basic-event name="loop-pump-B-breaker"/>
        <basic-event name="loop-pump-B-seal"/>
        <basic-event name="loop-pump-B-in-repair"/>
        <basic-event name="loop-valve-B-stuck"/>
        <basic-event name="loop-valve-B-motor"/>
        <basic-event name="loop-valve-B-left-shut"/>
        <basic-event name="bypass-valve-B-stuck"/>
        <basic-event name="bypass-valve-B-motor"/>
        <basic-event name="bypass-valve-B-left-shut"/>
        <basic-event name="exchanger-B-fouled"/>
        <basic-event name="exchanger-B-leaks"/>
        <gate name="no-power-B"/>
        <gate name="no-signal-B"/>
        <gate name="no-water-B"/>
      </or>
    </define-gate>
    <define-gate name="no-power-B">
      <or>
        <basic-event name="bus-B-fault"/>
        <gate name="no-supply-B"/>
      </or>
    </define-gate>
    <define-gate name="no-supply-B">
      <and>
        <gate name="no-grid-B"/>
        <gate name="no-diesel-B"/>
      </and>
    </define-gate>
    <define-gate name="no-grid-B">
      <or>
        <basic-event name="grid-lost"/>
        <basic-event name="transformer-1-fault"/>
        <basic-event name="feeder-B-open"/>
      </or>
    </define-gate>
    <define-gate name="no-diesel-B">
      <or>
        <basic-event name="diesel-B-fails-to-start"/>
        <basic-event name="diesel-B-fails-to-run"/>
        <basic-event name="diesel-B-breaker"/>
        <basic-event name="diesel-B-in-repair"/>
        <basic-event name="fuel-1-spoilt"/>
        <gate name="no-dc-B"/>
      </or>
    </define-gate>
    <define-gate name="no-dc-B">
      <or>
        <basic-event name="battery-B-flat"/>
        <basic-event name="battery-B-fuse"/>
      </or>
    </define-gate>
    <define-gate name="no-signal-B">
      <or>
        <basic-event name="logic-B-card"/>
        <basic-event name="logic-B-relay"/>
        <gate name="no-dc-B"/>
        <gate name="no-sensing"/>
      </or>
    </define-gate>
    <define-gate name="no-water-B">
      <and>
        <gate name="no-water-pump-B"/>
        <gate name="no-cross-tie-B"/>
      </and>
    </define-gate>
    <define-gate name="no-cross-tie-B">
      <or>
        <basic-event name="tie-valve-B-stuck"/>
        <basic-event name="tie-valve-B-motor"/>
        <basic-event name="tie-valve-B-left-shut"/>
        <gate name="no-water-pump-A"/>
      </or>
    </define-gate>
    <define-gate name="no-water-pump-B">
      <or>
        <basic-event name="water-pump-B-fails-to-start"/>
        <basic-event name="water-pump-B-fails-to-run"/>
        <basic-event name="water-pump-B-breaker"/>
        <basic-event name="water-pump-B-seal"/>
        <basic-event name="water-pump-B-in-repair"/>
        <basic-event name="water-valve-B-stuck"/>
        <basic-event name="water-valve-B-motor"/>
        <basic-event name="water-valve-B-left-shut"/>
        <basic-event name="strainer-B-blocked"/>
        <basic-event name="intake-1-blocked"/>
        <gate name="no-power-B"/>
      </or>
    </define-gate>
    <define-gate name="no-sensor-B">
      <or>
        <basic-event name="sensor-B-dead"/>
        <basic-event name="sensor-B-drifted"/>
        <basic-event name="sensor-B-line-blocked"/>
        <gate name="no-dc-B"/>
      </or>
    </define-gate>
    <define-gate name="no-injection-C">
      <or>
        <basic-event name="injection-pump-C-fails-to-start"/>
        <basic-event name="injection-pump-C-fails-to-run"/>
        <basic-event name="injection-pump-C-breaker"/>
        <basic-event name="injection-pump-C-seal"/>
        <basic-event name="injection-pump-C-in-repair"/>
        <basic-event name="suction-valve-C-stuck"/>
        <basic-event name="suction-valve-C-motor"/>
        <basic-event name="suction-valve-C-left-shut"/>
        <basic-event name="injection-valve-C-stuck"/>
        <basic-event name="injection-valve-C-motor"/>
        <basic-event name="injection-valve-C-left-shut"/>
        <basic-event name="check-valve-C-stuck"/>
        <gate name="no-power-C"/>
        <gate name="no-signal-C"/>
        <gate name="no-water-C"/>
      </or>
    </define-gate>
    <define-gate name="no-heat-removal-C">
      <or>
        <basic-event name="loop-pump-C-fails-to-start"/>
        <basic-event name="loop-pump-C-fails-to-run"/>
        <basic-event name="loop-pump-C-breaker"/>
        <basic-event name="loop-pump-C-seal"/>
        <basic-event name="loop-pump-C-in-repair"/>
        <basic-event name="loop-valve-C-stuck"/>
        <basic-event name="loop-valve-C-motor"/>
        <basic-event name="loop-valve-C-left-shut"/>
        <basic-event name="bypass-valve-C-stuck"/>
        <basic-event name="bypass-valve-C-motor"/>
        <basic-event name="bypass-valve-C-left-shut"/>
        <basic-event name="exchanger-C-fouled"/>
        <basic-event name="exchanger-C-leaks"/>
        <gate name="no-power-C"/>
        <gate name="no-signal-C"/>
        <gate name="no-water-C"/>
      </or>
    </define-gate>
    <define-gate name="no-power-C">
      <or>
        <basic-event name="bus-C-fault"/>
        <gate name="no-supply-C"/>
      </or>
    </define-gate>
    <define-gate name="no-supply-C">
      <and>
        <gate name="no-grid-C"/>
        <gate name="no-diesel-C"/>
      </and>
    </define-gate>
    <define-gate name="no-grid-C">
      <or>
        <basic-event name="grid-lost"/>
        <basic-event name="transformer-2-fault"/>
        <basic-event name="feeder-C-open"/>
      </or>
    </define-gate>
    <define-gate name="no-diesel-C">
      <or>
        <basic-event name="diesel-C-fails-to-start"/>
        <basic-event name="diesel-C-fails-to-run"/>
        <basic-event name="diesel-C-breaker"/>
        <basic-event name="diesel-C-in-repair"/>
        <basic-event name="fuel-2-spoilt"/>
        <gate name="no-dc-C"/>
      </or>
    </define-gate>
    <define-gate name="no-dc-C">
      <or>
        <basic-event name="battery-C-flat"/>
        <basic-event name="battery-C-fuse"/>
      </or>
    </define-gate>
    <define-gate name="no-signal-C">
      <or>
        <basic-event name="logic-C-card"/>
        <basic-event name="logic-C-relay"/>
        <gate name="no-dc-C"/>
        <gate name="no-sensing"/>
      </or>
    </define-gate>
    <define-gate name="no-water-C">
      <and>
        <gate name="no-water-pump-C"/>
        <gate name="no-cross-tie-C"/>
      </and>
    </define-gate>
    <define-gate name="no-cross-tie-C">
      <or>
        <basic-event name="tie-valve-C-stuck"/>
        <basic-event name="tie-valve-C-motor"/>
        <basic-event name="tie-valve-C-left-shut"/>
        <gate name="no-water-pump-D"/>
      </or>
    </define-gate>
    <define-gate name="no-water-pump-C">
      <or>
        <basic-event name="water-pump-C-fails-to-start"/>
        <basic-event name="water-pump-C-fails-to-run"/>
        <basic-event name="water-pump-C-breaker"/>
        <basic-event name="water-pump-C-seal"/>
        <basic-event name="water-pump-C-in-repair"/>
        <basic-event name="water-valve-C-stuck"/>
        <basic-event name="water-valve-C-motor"/>
        <basic-event name="water-valve-C-left-shut"/>
        <basic-event name="strainer-C-blocked"/>
        <basic-event name="intake-2-blocked"/>
        <gate name="no-power-C"/>
      </or>
    </define-gate>
    <define-gate name="no-sensor-C">
      <or>
        <basic-event name="sensor-C-dead"/>
        <basic-event name="sensor-C-drifted"/>
        <basic-event name="sensor-C-line-blocked"/>
        <gate name="no-dc-C"/>
      </or>
    </define-gate>
    <define-gate name="no-injection-D">
      <or>
        <basic-event name="injection-pump-D-fails-to-start"/>
        <basic-event name="injection-pump-D-fails-to-run"/>
        <basic-event name="injection-pump-D-breaker"/>
        <basic-event name="injection-pump-D-seal"/>
        <basic-event name="injection-pump-D-in-repair"/>
        <basic-event name="suction-valve-D-stuck"/>
        <basic-event name="suction-valve-D-motor"/>
        <basic-event name="suction-valve-D-left-shut"/>
        <basic-event name="injection-valve-D-stuck"/>
        <basic-event name="injection-valve-D-motor"/>
        <basic-event name="injection-valve-D-left-shut"/>
        <basic-event name="check-valve-D-stuck"/>
        <gate name="no-power-D"/>
        <gate name="no-signal-D"/>
        <gate name="no-water-D"/>
      </or>
    </define-gate>
    <define-gate name="no-heat-removal-D">
      <or>
        <basic-event name="loop-pump-D-fails-to-start"/>
        <basic-event name="loop-pump-D-fails-to-run"/>
        <basic-event name="loop-pump-D-breaker"/>
        <basic-event name="loop-pump-D-seal"/>
        <basic-event name="loop-pump-D-in-repair"/>
        <basic-event name="loop-valve-D-stuck"/>
        <basic-event name="loop-valve-D-motor"/>
        <basic-event name="loop-valve-D-left-shut"/>
        <basic-event name="bypass-valve-D-stuck"/>
        <basic-event name="bypass-valve-D-motor"/>
        <basic-event name="bypass-valve-D-left-shut"/>
        <basic-event name="exchanger-D-fouled"/>
        <basic-event name="exchanger-D-leaks"/>
        <gate name="no-power-D"/>
        <gate name="no-signal-D"/>
        <gate name="no-water-D"/>
      </or>
    </define-gate>
    <define-gate name="no-power-D">
      <or>
        <basic-event name="bus-D-fault"/>
        <gate name="no-supply-D"/>
      </or>
    </define-gate>
    <define-gate name="no-supply-D">
      <and>
        <gate name="no-grid-D"/>
        <gate name="no-diesel-D"/>
      </and>
    </define-gate>
    <define-gate name="no-grid-D">
      <or>
        <basic-event name="grid-lost"/>
        <basic-event name="transformer-2-fault"/>
        <basic-event name="feeder-D-open"/>
      </or>
    </define-gate>
    <define-gate name="no-diesel-D">
      <or>
        <basic-event name="diesel-D-fails-to-start"/>
        <basic-event name="diesel-D-fails-to-run"/>
        <basic-event name="diesel-D-breaker"/>
        <basic-event name="diesel-D-in-repair"/>
        <basic-event name="fuel-2-spoilt"/>
        <gate name="no-dc-D"/>
      </or>
    </define-gate>
    <define-gate name="no-dc-D">
      <or>
        <basic-event name="battery-D-flat"/>
        <basic-event name="battery-D-fuse"/>
      </or>
    </define-gate>
    <define-gate name="no-signal-D">
      <or>
        <basic-event name="logic-D-card"/>
        <basic-event name="logic-D-relay"/>
        <gate name="no-dc-D"/>
        <gate name="no-sensing"/>
      </or>
    </define-gate>
    <define-gate name="no-water-D">
      <and>
        <gate name="no-water-pump-D"/>
        <gate name="no-cross-tie-D"/>
      </and>
    </define-gate>
    <define-gate name="no-cross-tie-D">
      <or>
        <basic-event name="tie-valve-D-stuck"/>
        <basic-event name="tie-valve-D-motor"/>
        <basic-event name="tie-valve-D-left-shut"/>
        <gate name="no-water-pump-C"/>
      </or>
    </define-gate>
    <define-gate name="no-water-pump-D">
      <or>
        <basic-event name="water-pump-D-fails-to-start"/>
        <basic-event name="water-pump-D-fails-to-run"/>
        <basic-event name="water-pump-D-breaker"/>
        <basic-event name="water-pump-D-seal"/>
        <basic-event name="water-pump-D-in-repair"/>
        <basic-event name="water-valve-D-stuck"/>
        <basic-event name="water-valve-D-motor"/>
        <basic-event name="water-valve-D-left-shut"/>
        <basic-event name="strainer-D-blocked"/>
        <basic-event name="intake-2-blocked"/>
        <gate name="no-power-D"/>
      </or>
    </define-gate>
    <define-gate name="no-sensor-D">
      <or>
        <basic-event name="sensor-D-dead"/>
        <basic-event name="sensor-D-drifted"/>
        <basic-event name="sensor-D-line-blocked"/>
        <gate name="no-dc-D"/>
      </or>
    </define-gate>
    <define-gate name="no-sensing">
      <atleast min="3">
        <gate name="no-sensor-A"/>
        <gate name="no-sensor-B"/>
        <gate name="no-sensor-C"/>
        <gate name="no-sensor-D"/>
      </atleast>
    </define-gate>
  </define-fault-tree>
  <model-data>
    <define-basic-event name="tank-empty"><parameter name="q-tank-empty"/></define-basic-event>
    <define-basic-event name="injection-pump-A-fails-to-start"><parameter name="q-injection-pump-fails-to-start"/></define-basic-event>
    <define-basic-event name="injection-pump-A-fails-to-run"><parameter name="q-injection-pump-fails-to-run"/></define-basic-event>
    <define-basic-event name="injection-pump-A-breaker"><parameter name="q-injection-pump-breaker"/></define-basic-event>
    <define-basic-event name="injection-pump-A-seal"><parameter name="q-injection-pump-seal"/></define-basic-event>
    <define-basic-event name="injection-pump-A-in-repair"><parameter name="q-injection-pump-in-repair"/></define-basic-event>
    <define-basic-event name="suction-valve-A-stuck"><parameter name="q-suction-valve-stuck"/></define-basic-event>
    <define-basic-event name="suction-valve-A-motor"><parameter name="q-suction-valve-motor"/></define-basic-event>
    <define-basic-event name="suction-valve-A-left-shut"><parameter name="q-suction-valve-left-shut"/></define-basic-event>
    <define-basic-event name="injection-valve-A-stuck"><parameter name="q-injection-valve-stuck"/></define-basic-event>
    <define-basic-event name="injection-valve-A-motor"><parameter name="q-injection-valve-motor"/></define-basic-event>
    <define-basic-event name="injection-valve-A-left-shut"><parameter name="q-injection-valve-left-shut"/></define-basic-event>
    <define-basic-event name="check-valve-A-stuck"><parameter name="q-check-valve-stuck"/></define-basic-event>
    <define-basic-event name="loop-pump-A-fails-to-start"><parameter name="q-loop-pump-fails-to-start"/></define-basic-event>
    <define-basic-event name="loop-pump-A-fails-to-run"><parameter name="q-loop-pump-fails-to-run"/></define-basic-event>
    <define-basic-event name="loop-pump-A-breaker"><parameter name="q-loop-pump-breaker"/></define-basic-event>
    <define-basic-event name="loop-pump-A-seal"><parameter name="q-loop-pump-seal"/></define-basic-event>
    <define-basic-event name="loop-pump-A-in-repair"><parameter name="q-loop-pump-in-repair"/></define-basic-event>
    <define-basic-event name="loop-valve-A-stuck"><parameter name="q-loop-valve-stuck"/></define-basic-event>
    <define-basic-event name="loop-valve-A-motor"><parameter name="q-loop-valve-motor"/></define-basic-event>
    <define-basic-event name="loop-valve-A-left-shut"><parameter name="q-loop-valve-left-shut"/></define-basic-event>
    <define-basic-event name="bypass-valve-A-stuck"><parameter name="q-bypass-valve-stuck"/></define-basic-event>
    <define-basic-event name="bypass-valve-A-motor"><parameter name="q-bypass-valve-motor"/></define-basic-event>
    <define-basic-event name="bypass-valve-A-left-shut"><parameter name="q-bypass-valve-left-shut"/></define-basic-event>
    <define-basic-event name="exchanger-A-fouled"><parameter name="q-exchanger-fouled"/></define-basic-event>
    <define-basic-event name="exchanger-A-leaks"><parameter name="q-exchanger-leaks"/></define-basic-event>
    <define-basic-event name="bus-A-fault"><parameter name="q-bus-fault"/></define-basic-event>
    <define-basic-event name="grid-lost"><parameter name="q-grid-lost"/></define-basic-event>
    <define-basic-event name="transformer-1-fault"><parameter name="q-transformer-fault"/></define-basic-event>
    <define-basic-event name="feeder-A-open"><parameter name="q-feeder-open"/></define-basic-event>
    <define-basic-event name="diesel-A-fails-to-start"><parameter name="q-diesel-fails-to-start"/></define-basic-event>
    <define-basic-event name="diesel-A-fails-to-run"><parameter name="q-diesel-fails-to-run"/></define-basic-event>
    <define-basic-event name="diesel-A-breaker"><parameter name="q-diesel-breaker"/></define-basic-event>
    <define-basic-event name="diesel-A-in-repair"><parameter name="q-diesel-in-repair"/></define-basic-event>
    <define-basic-event name="fuel-1-spoilt"><parameter name="q-fuel-spoilt"/></define-basic-event>
    <define-basic-event name="battery-A-flat"><parameter name="q-battery-flat"/></define-basic-event>
    <define-basic-event name="battery-A-fuse"><parameter name="q-battery-fuse"/></define-basic-event>
    <define-basic-event name="logic-A-card"><parameter name="q-logic-card"/></define-basic-event>
    <define-basic-event name="logic-A-relay"><parameter name="q-logic-relay"/></define-basic-event>
    <define-basic-event name="tie-valve-A-stuck"><parameter name="q-tie-valve-stuck"/></define-basic-event>
    <define-basic-event name="tie-valve-A-motor"><parameter name="q-tie-valve-motor"/></define-basic-event>
    <define-basic-event name="tie-valve-A-left-shut"><parameter name="q-tie-valve-left-shut"/></define-basic-event>
    <define-basic-event name="water-pump-A-fails-to-start"><parameter name="q-water-pump-fails-to-start"/></define-basic-event>
    <define-basic-event name="water-pump-A-fails-to-run"><parameter name="q-water-pump-fails-to-run"/></define-basic-event>
    <define-basic-event name="water-pump-A-breaker"><parameter name="q-water-pump-breaker"/></define-basic-event>
    <define-basic-event name="water-pump-A-seal"><parameter name="q-water-pump-seal"/></define-basic-event>
    <define-basic-event name="water-pump-A-in-repair"><parameter name="q-water-pump-in-repair"/></define-basic-event>
    <define-basic-event name="water-valve-A-stuck"><parameter name="q-water-valve-stuck"/></define-basic-event>
    <define-basic-event name="water-valve-A-motor"><parameter name="q-water-valve-motor"/></define-basic-event>
    <define-basic-event name="water-valve-A-left-shut"><parameter name="q-water-valve-left-shut"/></define-basic-event>
    <define-basic-event name="strainer-A-blocked"><parameter name="q-strainer-blocked"/></define-basic-event>
    <define-basic-event name="intake-1-blocked"><parameter name="q-intake-blocked"/></define-basic-event>
    <define-basic-event name="sensor-A-dead"><parameter name="q-sensor-dead"/></define-basic-event>
    <define-basic-event name="sensor-A-drifted"><parameter name="q-sensor-drifted"/></define-basic-event>
    <define-basic-event name="sensor-A-line-blocked"><parameter name="q-sensor-line-blocked"/></define-basic-event>
    <define-basic-event name="injection-pump-B-fails-to-start"><parameter name="q-injection-pump-fails-to-start"/></define-basic-event>
    <define-basic-event name="injection-pump-B-fails-to-run"><parameter name="q-injection-pump-fails-to-run"/></define-basic-event>
    <define-basic-event name="injection-pump-B-breaker"><parameter name="q-injection-pump-breaker"/></define-basic-event>
    <define-basic-event name="injection-pump-B-seal"><parameter name="q-injection-pump-seal"/></define-basic-event>
    <define-basic-event name="injection-pump-B-in-repair"><parameter name="q-injection-pump-in-repair"/></define-basic-event>
    <define-basic-event name="suction-valve-B-stuck"><parameter name="q-suction-valve-stuck"/></define-basic-event>
    <define-basic-event name="suction-valve-B-motor"><parameter name="q-suction-valve-motor"/></define-basic-event>
    <define-basic-event name="suction-valve-B-left-shut"><parameter name="q-suction-valve-left-shut"/></define-basic-event>
    <define-basic-event name="injection-valve-B-stuck"><parameter name="q-injection-valve-stuck"/></define-basic-event>
    <define-basic-event name="injection-valve-B-motor"><parameter name="q-injection-valve-motor"/></define-basic-event>
    <define-basic-event name="injection-valve-B-left-shut"><parameter name="q-injection-valve-left-shut"/></define-basic-event>
    <define-basic-event name="check-valve-B-stuck"><parameter name="q-check-valve-stuck"/></define-basic-event>
    <define-basic-event name="loop-pump-B-fails-to-start"><parameter name="q-loop-pump-fails-to-start"/></define-basic-event>
    <define-basic-event name="loop-pump-B-fails-to-run"><parameter name="q-loop-pump-fails-to-run"/></define-basic-event>
    <define-basic-event name="loop-pump-B-breaker"><parameter name="q-loop-pump-breaker"/></define-basic-event>
    <define-basic-event name="loop-pump-B-seal"><parameter name="q-loop-pump-seal"/></define-basic-event>
    <define-basic-event name="loop-pump-B-in-repair"><parameter name="q-loop-pump-in-repair"/></define-basic-event>
    <define-basic-event name="loop-valve-B-stuck"><parameter name="q-loop-valve-stuck"/></define-basic-event>
    <define-basic-event name="loop-valve-B-motor"><parameter name="q-loop-valve-motor"/></define-basic-event>
    <define-basic-event name="loop-valve-B-left-shut"><parameter name="q-loop-valve-left-shut"/></define-basic-event>
    <define-basic-event name="bypass-valve-B-stuck"><parameter name="q-bypass-valve-stuck"/></define-basic-event>
    <define-basic-event name="bypass-valve-B-motor"><parameter name="q-bypass-valve-motor"/></define-basic-event>
    <define-basic-event name="bypass-valve-B-left-shut"><parameter name="q-bypass-valve-left-shut"/></define-basic-event>
    <define-basic-event name="exchanger-B-fouled"><parameter name="q-exchanger-fouled"/></define-basic-event>
    <define-basic-event name="exchanger-B-leaks"><parameter name="q-exchanger-leaks"/></define-basic-event>
    <define-basic-event name="bus-B-fault"><parameter name="q-bus-fault"/></define-basic-event>
    <define-basic-event name="feeder-B-open"><parameter name="q-feeder-open"/></define-basic-event>
    <define-basic-event name="diesel-B-fails-to-start"><parameter name="q-diesel-fails-to-start"/></define-basic-event>
    <define-basic-event name="diesel-B-fails-to-run"><parameter name="q-diesel-fails-to-run"/></define-basic-event>
    <define-basic-event name="diesel-B-breaker"><parameter name="q-diesel-breaker"/></define-basic-event>
    <define-basic-event name="diesel-B-in-repair"><parameter name="q-diesel-in-repair"/></define-basic-event>
    <define-basic-event name="battery-B-flat"><parameter name="q-battery-flat"/></define-basic-event>
    <define-basic-event name="battery-B-fuse"><parameter name="q-battery-fuse"/></define-basic-event>
    <define-basic-event name="logic-B-card"><parameter name="q-logic-card"/></define-basic-event>
    <define-basic-event name="logic-B-relay"><parameter name="q-logic-relay"/></define-basic-event>
    <define-basic-event name="tie-valve-B-stuck"><parameter name="q-tie-valve-stuck"/></define-basic-event>
    <define-basic-event name="tie-valve-B-motor"><parameter name="q-tie-valve-motor"/></define-basic-event>
    <define-basic-event name="tie-valve-B-left-shut"><parameter name="q-tie-valve-left-shut"/></define-basic-event>
    <define-basic-event name="water-pump-B-fails-to-start"><parameter name="q-water-pump-fails-to-start"/></define-basic-event>
    <define-basic-event name="water-pump-B-fails-to-run"><parameter name="q-water-pump-fails-to-run"/></define-basic-event>
    <define-basic-event name="water-pump-B-breaker"><parameter name="q-water-pump-breaker"/></define-basic-event>
    <define-basic-event name="water-pump-B-seal"><parameter name="q-water-pump-seal"/></define-basic-event>
    <define-basic-event name="water-pump-B-in-repair"><parameter name="q-water-pump-in-repair"/></define-basic-event>
    <define-basic-event name="water-valve-B-stuck"><parameter name="q-water-valve-stuck"/></define-basic-event>
    <define-basic-event name="water-valve-B-motor"><parameter name="q-water-valve-motor"/></define-basic-event>
    <define-basic-event name="water-valve-B-left-shut"><parameter name="q-water-valve-left-shut"/></define-basic-event>
    <define-basic-event name="strainer-B-blocked"><parameter name="q-strainer-blocked"/></define-basic-event>
    <define-basic-event name="sensor-B-dead"><parameter name="q-sensor-dead"/></define-basic-event>
    <define-basic-event name="sensor-B-drifted"><parameter name="q-sensor-drifted"/></define-basic-event>
    <define-basic-event name="sensor-B-line-blocked"><parameter name="q-sensor-line-blocked"/></define-basic-event>
    <define-basic-event name="injection-pump-C-fails-to-start"><parameter name="q-injection-pump-fails-to-start"/></define-basic-event>
    <define-basic-event name="injection-pump-C-fails-to-run"><parameter name="q-injection-pump-fails-to-run"/></define-basic-event>
    <define-basic-event name="injection-pump-C-breaker"><parameter name="q-injection-pump-breaker"/></define-basic-event>
    <define-basic-event name="injection-pump-C-seal"><parameter name="q-injection-pump-seal"/></define-basic-event>
    <define-basic-event name="injection-pump-C-in-repair"><parameter name="q-injection-pump-in-repair"/></define-basic-event>
    <define-basic-event name="suction-valve-C-stuck"><parameter name="q-suction-valve-stuck"/></define-basic-event>
    <define-basic-event name="suction-valve-C-motor"><parameter name="q-suction-valve-motor"/></define-basic-event>
    <define-basic-event name="suction-valve-C-left-shut"><parameter name="q-suction-valve-left-shut"/></define-basic-event>
    <define-basic-event name="injection-valve-C-stuck"><parameter name="q-injection-valve-stuck"/></define-basic-event>
    <define-basic-event name="injection-valve-C-motor"><parameter name="q-injection-valve-motor"/></define-basic-event>
    <define-basic-event name="injection-valve-C-left-shut"><parameter name="q-injection-valve-left-shut"/></define-basic-event>
    <define-basic-event name="check-valve-C-stuck"><parameter name="q-check-valve-stuck"/></define-basic-event>
    <define-basic-event name="loop-pump-C-fails-to-start"><parameter name="q-loop-pump-fails-to-start"/></define-basic-event>
    <define-basic-event name="loop-pump-C-fails-to-run"><parameter name="q-loop-pump-fails-to-run"/></define-basic-event>
    <define-basic-event name="loop-pump-C-breaker"><parameter name="q-loop-pump-breaker"/></define-basic-event>
    <define-basic-event name="loop-pump-C-seal"><parameter name="q-loop-pump-seal"/></define-basic-event>
    <define-basic-event name="loop-pump-C-in-repair"><parameter name="q-loop-pump-in-repair"/></define-basic-event>
    <define-basic-event name="loop-valve-C-stuck"><parameter name="q-loop-valve-stuck"/></define-basic-event>
    <define-basic-event name="loop-valve-C-motor"><parameter name="q-loop-valve-motor"/></define-basic-event>
    <define-basic-event name="loop-valve-C-left-shut"><parameter name="q-loop-valve-left-shut"/></define-basic-event>
    <define-basic-event name="bypass-valve-C-stuck"><parameter name="q-bypass-valve-stuck"/></define-basic-event>
    <define-basic-event name="bypass-valve-C-motor"><parameter name="q-bypass-valve-motor"/></define-basic-event>
    <define-basic-event name="bypass-valve-C-left-shut"><parameter name="q-bypass-valve-left-shut"/></define-basic-event>
    <define-basic-event name="exchanger-C-fouled"><parameter name="q-exchanger-fouled"/></define-basic-event>
    <define-basic-event name="exchanger-C-leaks"><parameter name="q-exchanger-leaks"/></define-basic-event>
    <define-basic-event name="bus-C-fault"><parameter name="q-bus-fault"/></define-basic-event>
    <define-basic-event name="transformer-2-fault"><parameter name="q-transformer-fault"/></define-basic-event>
    <define-basic-event name="feeder-C-open"><parameter name="q-feeder-open"/></define-basic-event>
    <define-basic-event name="diesel-C-fails-to-start"><parameter name="q-diesel-fails-to-start"/></define-basic-event>
    <define-basic-event name="diesel-C-fails-to-run"><parameter name="q-diesel-fails-to-run"/></define-basic-event>
    <define-basic-event name="diesel-C-breaker"><parameter name="q-diesel-breaker"/></define-basic-event>
    <define-basic-event name="diesel-C-in-repair"><parameter name="q-diesel-in-repair"/></define-basic-event>
    <define-basic-event name="fuel-2-spoilt"><parameter name="q-fuel-spoilt"/></define-basic-event>
    <define-basic-event name="battery-C-flat"><parameter name="q-battery-flat"/></define-basic-event>
    <define-basic-event name="battery-C-fuse"><parameter name="q-battery-fuse"/></define-basic-event>
    <define-basic-event name="logic-C-card"><parameter name="q-logic-card"/></define-basic-event>
    <define-basic-event name="logic-C-relay"><parameter name="q-logic-relay"/></define-basic-event>
    <define-basic-event name="tie-valve-C-stuck"><parameter name="q-tie-valve-stuck"/></define-basic-event>
    <define-basic-event name="tie-valve-C-motor"><parameter name="q-tie-valve-motor"/></define-basic-event>
    <define-basic-event name="tie-valve-C-left-shut"><parameter name="q-tie-valve-left-shut"/></define-basic-event>
    <define-basic-event name="water-pump-C-fails-to-start"><parameter name="q-water-pump-fails-to-start"/></define-basic-event>
    <define-basic-event name="water-pump-C-fails-to-run"><parameter name="q-water-pump-fails-to-run"/></define-basic-event>
    <define-basic-event name="water-pump-C-breaker"><parameter name="q-water-pump-breaker"/></define-basic-event>
    <define-basic-event name="water-pump-C-seal"><parameter name="q-water-pump-seal"/></define-basic-event>
    <define-basic-event name="water-pump-C-in-repair"><parameter name="q-water-pump-in-repair"/></define-basic-event>
    <define-basic-event name="water-valve-C-stuck"><parameter name="q-water-valve-stuck"/></define-basic-event>
    <define-basic-event name="water-valve-C-motor"><parameter name="q-water-valve-motor"/></define-basic-event>
    <define-basic-event name="water-valve-C-left-shut"><parameter name="q-water-valve-left-shut"/></define-basic-event>
    <define-basic-event name="strainer-C-blocked"><parameter name="q-strainer-blocked"/></define-basic-event>
    <define-basic-event name="intake-2-blocked"><parameter name="q-intake-blocked"/></define-basic-event>
    <define-basic-event name="sensor-C-dead"><parameter name="q-sensor-dead"/></define-basic-event>
    <define-basic-event name="sensor-C-drifted"><parameter name="q-sensor-drifted"/></define-basic-event>
    <define-basic-event name="sensor-C-line-blocked"><parameter name="q-sensor-line-blocked"/></define-basic-event>
    <define-basic-event name="injection-pump-D-fails-to-start"><parameter name="q-injection-pump-fails-to-start"/></define-basic-event>
    <define-basic-event name="injection-pump-D-fails-to-run"><parameter name="q-injection-pump-fails-to-run"/></define-basic-event>
    <define-basic-event name="injection-pump-D-breaker"><parameter name="q-injection-pump-breaker"/></define-basic-event>
    <define-basic-event name="injection-pump-D-seal"><parameter name="q-injection-pump-seal"/></define-basic-event>
    <define-basic-event name="injection-pump-D-in-repair"><parameter name="q-injection-pump-in-repair"/></define-basic-event>
    <define-basic-event name="suction-valve-D-stuck"><parameter name="q-suction-valve-stuck"/></define-basic-event>
    <define-basic-event name="suction-valve-D-motor"><parameter name="q-suction-valve-motor"/></define-basic-event>
    <define-basic-event name="suction-valve-D-left-shut"><parameter name="q-suction-valve-left-shut"/></define-basic-event>
    <define-basic-event name="injection-valve-D-stuck"><parameter name="q-injection-valve-stuck"/></define-basic-event>
    <define-basic-event name="injection-valve-D-motor"><parameter name="q-injection-valve-motor"/></define-basic-event>
    <define-basic-event name="injection-valve-D-left-shut"><parameter name="q-injection-valve-left-shut"/></define-basic-event>
    <define-basic-event name="check-valve-D-stuck"><parameter name="q-check-valve-stuck"/></define-basic-event>
    <define-basic-event name="loop-pump-D-fails-to-start"><parameter name="q-loop-pump-fails-to-start"/></define-basic-event>
    <define-basic-event name="loop-pump-D-fails-to-run"><parameter name="q-loop-pump-fails-to-run"/></define-basic-event>
    <define-basic-event name="loop-pump-D-breaker"><parameter name="q-loop-pump-breaker"/></define-basic-event>
    <define-basic-event name="loop-pump-D-seal"><parameter name="q-loop-pump-seal"/></define-basic-event>
    <define-basic-event name="loop-pump-D-in-repair"><parameter name="q-loop-pump-in-repair"/></define-basic-event>
    <define-basic-event name="loop-valve-D-stuck"><parameter name="q-loop-valve-stuck"/></define-basic-event>
    <define-basic-event name="loop-valve-D-motor"><parameter name="q-loop-valve-motor"/></define-basic-event>
    <define-basic-event name="loop-valve-D-left-shut"><parameter name="q-loop-valve-left-shut"/></define-basic-event>
    <define-basic-event name="bypass-valve-D-stuck"><parameter name="q-bypass-valve-stuck"/></define-basic-event>
    <define-basic-event name="bypass-valve-D-motor"><parameter name="q-bypass-valve-motor"/></define-basic-event>
    <define-basic-event name="bypass-valve-D-left-shut"><parameter name="q-bypass-valve-left-shut"/></define-basic-event>
    <define-basic-event name="exchanger-D-fouled"><parameter name="q-exchanger-fouled"/></define-basic-event>
    <define-basic-event name="exchanger-D-leaks"><parameter name="q-exchanger-leaks"/></define-basic-event>
    <define-basic-event name="bus-D-fault"><parameter name="q-bus-fault"/></define-basic-event>
    <define-basic-event name="feeder-D-open"><parameter name="q-feeder-open"/></define-basic-event>
    <define-basic-event name="diesel-D-fails-to-start"><parameter name="q-diesel-fails-to-start"/></define-basic-event>
    <define-basic-event name="diesel-D-fails-to-run"><parameter name="q-diesel-fails-to-run"/></define-basic-event>
    <define-basic-event name="diesel-D-breaker"><parameter name="q-diesel-breaker"/></define-basic-event>
    <define-basic-event name="diesel-D-in-repair"><parameter name="q-diesel-in-repair"/></define-basic-event>
    <define-basic-event name="battery-D-flat"><parameter name="q-battery-flat"/></define-basic-event>
    <define-basic-event name="battery-D-fuse"><parameter name="q-battery-fuse"/></define-basic-event>
    <define-basic-event name="logic-D-card"><parameter name="q-logic-card"/></define-basic-event>
    <define-basic-event name="logic-D-relay"><parameter name="q-logic-relay"/></define-basic-event>
    <define-basic-event name="tie-valve-D-stuck"><parameter name="q-tie-valve-stuck"/></define-basic-event>
    <define-basic-event name="tie-valve-D-motor"><parameter name="q-tie-valve-motor"/></define-basic-event>
    <define-basic-event name="tie-valve-D-left-shut"><parameter name="q-tie-valve-left-shut"/></define-basic-event>
    <define-basic-event name="water-pump-D-fails-to-start"><parameter name="q-water-pump-fails-to-start"/></define-basic-event>
    <define-basic-event name="water-pump-D-fails-to-run"><parameter name="q-water-pump-fails-to-run"/></define-basic-event>
    <define-basic-event name="water-pump-D-breaker"><parameter name="q-water-pump-breaker"/></define-basic-event>
    <define-basic-event name="water-pump-D-seal"><parameter name="q-water-pump-seal"/></define-basic-event>
    <define-basic-event name="water-pump-D-in-repair"><parameter name="q-water-pump-in-repair"/></define-basic-event>
    <define-basic-event name="water-valve-D-stuck"><parameter name="q-water-valve-stuck"/></define-basic-event>
    <define-basic-event name="water-valve-D-motor"><parameter name="q-water-valve-motor"/></define-basic-event>
    <define-basic-event name="water-valve-D-left-shut"><parameter name="q-water-valve-left-shut"/></define-basic-event>
    <define-basic-event name="strainer-D-blocked"><parameter name="q-strainer-blocked"/></define-basic-event>
    <define-basic-event name="sensor-D-dead"><parameter name="q-sensor-dead"/></define-basic-event>
    <define-basic-event name="sensor-D-drifted"><parameter name="q-sensor-drifted"/></define-basic-event>
    <define-basic-event name="sensor-D-line-blocked"><parameter name="q-sensor-line-blocked"/></define-basic-event>
    <define-parameter name="q-tank-empty"><float value="2e-06"/></define-parameter>
    <define-parameter name="q-injection-pump-fails-to-start"><float value="0.002"/></define-parameter>
    <define-parameter name="q-injection-pump-fails-to-run"><float value="0.0007"/></define-parameter>
    <define-parameter name="q-injection-pump-breaker"><float value="0.0005"/></define-parameter>
    <define-parameter name="q-injection-pump-seal"><float value="0.0002"/></define-parameter>
    <define-parameter name="q-injection-pump-in-repair"><float value="0.003"/></define-parameter>
    <define-parameter name="q-suction-valve-stuck"><float value="0.0008"/></define-parameter>
    <define-parameter name="q-suction-valve-motor"><float value="0.0004"/></define-parameter>
    <define-parameter name="q-suction-valve-left-shut"><float value="0.0003"/></define-parameter>
    <define-parameter name="q-injection-valve-stuck"><float value="0.0008"/></define-parameter>
    <define-parameter name="q-injection-valve-motor"><float value="0.0004"/></define-parameter>
    <define-parameter name="q-injection-valve-left-shut"><float value="0.0003"/></define-parameter>
    <define-parameter name="q-check-valve-stuck"><float value="0.0001"/></define-parameter>
    <define-parameter name="q-loop-pump-fails-to-start"><float value="0.002"/></define-parameter>
    <define-parameter name="q-loop-pump-fails-to-run"><float value="0.0007"/></define-parameter>
    <define-parameter name="q-loop-pump-breaker"><float value="0.0005"/></define-parameter>
    <define-parameter name="q-loop-pump-seal"><float value="0.0002"/></define-parameter>
    <define-parameter name="q-loop-pump-in-repair"><float value="0.003"/></define-parameter>
    <define-parameter name="q-loop-valve-stuck"><float value="0.0008"/></define-parameter>
    <define-parameter name="q-loop-valve-motor"><float value="0.0004"/></define-parameter>
    <define-parameter name="q-loop-valve-left-shut"><float value="0.0003"/></define-parameter>
    <define-parameter name="q-bypass-valve-stuck"><float value="0.0008"/></define-parameter>
    <define-parameter name="q-bypass-valve-motor"><float value="0.0004"/></define-parameter>
    <define-parameter name="q-bypass-valve-left-shut"><float value="0.0003"/></define-parameter>
    <define-parameter name="q-exchanger-fouled"><float value="0.001"/></define-parameter>
    <define-parameter name="q-exchanger-leaks"><float value="0.0001"/></define-parameter>
    <define-parameter name="q-bus-fault"><float value="5e-05"/></define-parameter>
    <define-parameter name="q-grid-lost"><float value="0.02"/></define-parameter>
    <define-parameter name="q-transformer-fault"><float value="0.001"/></define-parameter>
    <define-parameter name="q-feeder-open"><float value="0.0005"/></define-parameter>
    <define-parameter name="q-diesel-fails-to-start"><float value="0.01"/></define-parameter>
    <define-parameter name="q-diesel-fails-to-run"><float value="0.02"/></define-parameter>
    <define-parameter name="q-diesel-breaker"><float value="0.001"/></define-parameter>
    <define-parameter name="q-diesel-in-repair"><float value="0.01"/></define-parameter>
    <define-parameter name="q-fuel-spoilt"><float value="0.0005"/></define-parameter>
    <define-parameter name="q-battery-flat"><float value="0.0004"/></define-parameter>
    <define-parameter name="q-battery-fuse"><float value="0.0001"/></define-parameter>
    <define-parameter name="q-logic-card"><float value="0.0003"/></define-parameter>
    <define-parameter name="q-logic-relay"><float value="0.0002"/></define-parameter>
    <define-parameter name="q-tie-valve-stuck"><float value="0.0008"/></define-parameter>
    <define-parameter name="q-tie-valve-motor"><float value="0.0004"/></define-parameter>
    <define-parameter name="q-tie-valve-left-shut"><float value="0.0003"/></define-parameter>
    <define-parameter name="q-water-pump-fails-to-start"><float value="0.002"/></define-parameter>
    <define-parameter name="q-water-pump-fails-to-run"><float value="0.0007"/></define-parameter>
    <define-parameter name="q-water-pump-breaker"><float value="0.0005"/></define-parameter>
    <define-parameter name="q-water-pump-seal"><float value="0.0002"/></define-parameter>
    <define-parameter name="q-water-pump-in-repair"><float value="0.003"/></define-parameter>
    <define-parameter name="q-water-valve-stuck"><float value="0.0008"/></define-parameter>
    <define-parameter name="q-water-valve-motor"><float value="0.0004"/></define-parameter>
    <define-parameter name="q-water-valve-left-shut"><float value="0.0003"/></define-parameter>
    <define-parameter name="q-strainer-blocked"><float value="0.001"/></define-parameter>
    <define-parameter name="q-intake-blocked"><float value="0.0002"/></define-parameter>
    <define-parameter name="q-sensor-dead"><float value="0.001"/></define-parameter>
    <define-parameter name="q-sensor-drifted"><float value="0.002"/></define-parameter>
    <define-parameter name="q-sensor-line-blocked"><float value="0.0005"/></define-parameter>
  </model-data>
</opsa-mef>
