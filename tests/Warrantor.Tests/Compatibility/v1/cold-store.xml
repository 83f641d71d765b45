<?xml version="1.0" encoding="UTF-8"?>
<!-- A made-up cold store. Every event but the loss of mains power is a component in cold-store.csv. -->
<opsa-mef>
  <define-fault-tree name="cold-store">
    <define-gate name="no-cooling">
      <or>
        <gate name="no-compressor"/>
        <gate name="no-power"/>
        <basic-event name="condenser-fan"/>
        <basic-event name="expansion-valve"/>
      </or>
    </define-gate>
    <define-gate name="no-compressor">
      <and><basic-event name="compressor-1"/><basic-event name="compressor-2"/></and>
    </define-gate>
    <define-gate name="no-power">
      <and><basic-event name="mains"/><basic-event name="generator"/></and>
    </define-gate>
  </define-fault-tree>
  <model-data>
    <define-basic-event name="mains"><float value="0.08"/></define-basic-event>
  </model-data>
</opsa-mef>
