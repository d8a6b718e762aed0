# A self-assessment. The manifest claims no tier.
rules:
  # Bronze
  action-setup: done
  appropriate-polling:
    status: done
    comment: Only WLED is polled, every 30 s and as the light comes on, since a request can disturb its LEDs.
  brands:
    status: done
    comment: The icon is in the integration's own brand folder.
  common-modules: done
  config-flow: done
  config-flow-test-coverage: done
  dependency-transparency: done
  docs-actions: done
  docs-conditions:
    status: exempt
    comment: It has no conditions.
  docs-high-level-description: done
  docs-installation-instructions: done
  docs-removal-instructions: done
  docs-triggers:
    status: exempt
    comment: It has no triggers.
  entity-event-setup: done
  entity-unique-id: done
  has-entity-name: done
  runtime-data: done
  test-before-configure:
    status: done
    comment: >-
      A Raspberry Pi output is tried and a WLED is asked. Other bridges never answer,
      so only their name can be checked.
  test-before-setup:
    status: done
    comment: >-
      For a Raspberry Pi. A bridge that is down is set up all the same and shown as
      unavailable, so that its picture returns as soon as it does.
  unique-config-entry: done

  # Silver
  action-exceptions: done
  config-entry-unloading: done
  docs-configuration-parameters: done
  docs-installation-parameters: done
  entity-unavailable: done
  integration-owner:
    status: todo
    comment: The repository has no public address or code owner yet.
  log-when-unavailable: done
  parallel-updates: done
  reauthentication-flow:
    status: exempt
    comment: No output needs credentials.
  test-coverage: done

  # Gold
  devices: done
  diagnostics: done
  discovery:
    status: done
    comment: WLED, by zeroconf. Other bridges announce nothing about their LEDs.
  discovery-update-info: done
  docs-data-update: done
  docs-examples: done
  docs-known-limitations: done
  docs-supported-devices: done
  docs-supported-functions: done
  docs-troubleshooting: done
  docs-use-cases: done
  dynamic-devices:
    status: exempt
    comment: An entry is one strip, and the user adds its segments.
  entity-category:
    status: done
    comment: An effect's settings have none, since they are controls that scenes hold.
  entity-device-class: done
  entity-disabled-by-default: done
  entity-translations: done
  exception-translations: done
  icon-translations: done
  reconfiguration-flow: done
  repair-issues: done
  stale-devices:
    status: exempt
    comment: A device goes with its entry or subentry.

  # Platinum
  async-dependency:
    status: done
    comment: >-
      The one requirement is numpy. Frames come from a process of their own, so that a
      stalled event loop does not stall them.
  inject-websession: done
  strict-typing: done
