<?xml version="1.0" encoding="UTF-8"?>
<!-- The pumping station of station.csv, an invented example. Rates are per hour. -->
<opsa-mef>
  <define-fault-tree name="station">
    <define-gate name="no-water">
      <or>
        <basic-event name="intake"/>
        <gate name="no-power"/>
        <gate name="too-few-pumps"/>
        <basic-event name="controller"/>
      </or>
    </define-gate>
    <define-gate name="no-power">
      <and>
        <basic-event name="grid"/>
        <basic-event name="generator"/>
      </and>
    </define-gate>
    <define-gate name="too-few-pumps">
      <atleast min="2">
        <basic-event name="pump-A"/>
        <basic-event name="pump-B"/>
        <basic-event name="pump-C"/>
      </atleast>
    </define-gate>
  </define-fault-tree>
  <model-data>
    <define-basic-event name="intake">
      <exponential><float value="8e-6"/><system-mission-time/></exponential>
    </define-basic-event>
    <define-basic-event name="grid">
      <exponential><float value="150e-6"/><system-mission-time/></exponential>
    </define-basic-event>
    <define-basic-event name="generator">
      <exponential><float value="400e-6"/><system-mission-time/></exponential>
    </define-basic-event>
    <define-basic-event name="pump-A">
      <exponential><float value="120e-6"/><system-mission-time/></exponential>
    </define-basic-event>
    <define-basic-event name="pump-B">
      <exponential><float value="120e-6"/><system-mission-time/></exponential>
    </define-basic-event>
    <define-basic-event name="pump-C">
      <exponential><float value="250e-6"/><system-mission-time/></exponential>
    </define-basic-event>
    <define-basic-event name="controller">
      <exponential><float value="15e-6"/><system-mission-time/></exponential>
    </define-basic-event>
  </model-data>
</opsa-mef>
