# Written by scripts/services from the declarations in services/.
save_look:
  target:
    entity:
      - integration: ws281x
        domain: light
      - integration: group
        domain: light
      - domain: group
  fields:
    name:
      required: true
      example: Movie night
      selector:
        text: null
    shared:
      default: false
      selector:
        boolean: null

delete_look:
  target:
    entity:
      - integration: ws281x
        domain: light
      - integration: group
        domain: light
      - domain: group
  fields:
    name:
      required: true
      example: Movie night
      selector:
        text: null
    shared:
      default: false
      selector:
        boolean: null

show_text:
  target:
    entity:
      - integration: ws281x
        domain: light
      - integration: group
        domain: light
      - domain: group
  fields:
    text:
      example: Hello
      selector:
        text: null
    source:
      selector:
        entity: null
    attribute:
      selector:
        text: null
    icon:
      example: mdi:home
      selector:
        icon: null
    icon_color:
      selector:
        color_rgb: null
    rgb_color:
      example: '[255, 128, 0]'
      selector:
        color_rgb: null
    palette:
      selector:
        select:
          custom_value: true
          translation_key: palette
          mode: dropdown
          options:
            - default
            - rainbow
            - aurora
            - autumn
            - candle
            - candy_cane
            - christmas
            - festive
            - fire
            - forest
            - halloween
            - ice
            - lava
            - neon
            - ocean
            - party
            - pastel
            - police
            - sakura
            - storm
            - sunset
            - traffic_light
            - tropical
    speed:
      selector:
        text:
          type: number
    save_as:
      selector:
        text: null
    more:
      collapsed: true
      fields:
        color_name:
          selector:
            text: null
        color_temp_kelvin:
          selector:
            color_temp:
              unit: kelvin
              min: 1500
              max: 9000
        hs_color:
          selector:
            object: null
        xy_color:
          selector:
            object: null

show_image:
  target:
    entity:
      - integration: ws281x
        domain: light
      - integration: group
        domain: light
      - domain: group
  fields:
    source:
      selector:
        entity:
          filter:
            domain:
              - media_player
              - image
              - camera
    media:
      selector:
        media:
          accept:
            - image/*
    save_as:
      selector:
        text: null

notify:
  target:
    entity:
      - integration: ws281x
        domain: light
      - integration: group
        domain: light
      - domain: group
  fields:
    text:
      selector:
        text: null
    icon:
      selector:
        icon: null
    effect:
      example: Blink
      selector:
        select:
          custom_value: true
          mode: dropdown
          options:
            - 'off'
            - Aurora
            - Beacon
            - Blink
            - Bouncing Balls
            - Breathe
            - Candle
            - Candy Cane
            - Color Chase
            - Color Loop
            - Color Waves
            - Comet
            - Confetti
            - Dissolve
            - Drip
            - Dual Scanner
            - Eyes
            - Fairy Lights
            - Falling Code
            - Falling Shells
            - Fire
            - Fireworks
            - Flicker
            - Gradient
            - Heartbeat
            - Helix
            - Juggle
            - Kaleidoscope
            - Lava
            - Lightning
            - Metaballs
            - Meteor Shower
            - Mosaic
            - Night Light
            - Ocean
            - Orbits
            - Palette Flow
            - Plasma
            - Police
            - Radar
            - Rain
            - Rainbow
            - Random Colors
            - Ripple
            - Running Lights
            - Scanner
            - Seesaw
            - Slosh
            - Snow
            - Sparkle
            - Spiral
            - Spots
            - Stack
            - Starfield
            - Still Palette
            - Stripes
            - Strobe
            - Sweep
            - Swirl
            - Television
            - Theater Chase
            - Tunnel
            - Turning Planes
            - Twinkle
            - Wipe
    rgb_color:
      example: '[255, 128, 0]'
      selector:
        color_rgb: null
    brightness:
      selector:
        text:
          type: number
    duration:
      default: 10
      selector:
        number:
          min: 0
          max: 86400
          step: 0.1
          mode: box
          unit_of_measurement: s
    id:
      example: doorbell
      selector:
        text: null
    more:
      collapsed: true
      fields:
        color_name:
          selector:
            text: null
        color_temp_kelvin:
          selector:
            color_temp:
              unit: kelvin
              min: 1500
              max: 9000
        hs_color:
          selector:
            object: null
        xy_color:
          selector:
            object: null
        brightness_pct:
          selector:
            text:
              type: number
              suffix: '%'
        priority:
          default: 0
          selector:
            number:
              min: 0
              max: 1000
              mode: box
        start:
          default: 0
          selector:
            number:
              min: 0
              max: 16383
              mode: box
        count:
          selector:
            text:
              type: number

dismiss:
  target:
    entity:
      - integration: ws281x
        domain: light
      - integration: group
        domain: light
      - domain: group
  fields:
    id:
      example: doorbell
      selector:
        text: null

show_chart:
  target:
    entity:
      - integration: ws281x
        domain: light
      - integration: group
        domain: light
      - domain: group
  fields:
    source:
      selector:
        entity: null
    attribute:
      selector:
        text: null
    hours:
      selector:
        text:
          suffix: h
    values:
      example: 3, 5, -1, 8
      selector:
        text: null
    min:
      selector:
        text: null
    max:
      selector:
        text: null
    palette:
      selector:
        select:
          custom_value: true
          translation_key: palette
          mode: dropdown
          options:
            - default
            - rainbow
            - aurora
            - autumn
            - candle
            - candy_cane
            - christmas
            - festive
            - fire
            - forest
            - halloween
            - ice
            - lava
            - neon
            - ocean
            - party
            - pastel
            - police
            - sakura
            - storm
            - sunset
            - traffic_light
            - tropical
    save_as:
      selector:
        text: null

set_pixels:
  target:
    entity:
      - integration: ws281x
        domain: light
      - integration: group
        domain: light
      - domain: group
  fields:
    colors:
      required: true
      example: '"red, #ff8000, [0, 0, 255]"'
      selector:
        text:
          multiline: true
    start:
      default: 0
      selector:
        number:
          min: 0
          max: 16383
          mode: box
    x:
      selector:
        number:
          min: 0
          max: 16383
          mode: box
    y:
      selector:
        number:
          min: 0
          max: 16383
          mode: box
    transition:
      selector:
        text:
          suffix: s

show_gauge:
  target:
    entity:
      - integration: ws281x
        domain: light
      - integration: group
        domain: light
      - domain: group
  fields:
    source:
      selector:
        entity: null
    value:
      example: '60'
      selector:
        text: null
    min:
      default: 0
      selector:
        number:
          step: any
          mode: box
    max:
      default: 100
      selector:
        number:
          step: any
          mode: box
    palette:
      selector:
        select:
          custom_value: true
          translation_key: palette
          mode: dropdown
          options:
            - default
            - rainbow
            - aurora
            - autumn
            - candle
            - candy_cane
            - christmas
            - festive
            - fire
            - forest
            - halloween
            - ice
            - lava
            - neon
            - ocean
            - party
            - pastel
            - police
            - sakura
            - storm
            - sunset
            - traffic_light
            - tropical
    mode:
      selector:
        select:
          options:
            - bar
            - dot
          translation_key: gauge_mode
    width:
      selector:
        text:
          type: number
    save_as:
      selector:
        text: null
    more:
      collapsed: true
      fields:
        attribute:
          selector:
            text: null

set_effect:
  target:
    entity:
      - integration: ws281x
        domain: light
      - integration: group
        domain: light
      - domain: group
  fields:
    effect:
      example: Comet
      selector:
        select:
          custom_value: true
          mode: dropdown
          options:
            - 'off'
            - Aurora
            - Bass Fire
            - Beacon
            - Beat Colors
            - Beat Ripples
            - Blink
            - Bouncing Balls
            - Breathe
            - Candle
            - Candy Cane
            - Color Chase
            - Color Loop
            - Color Waves
            - Comet
            - Confetti
            - Dissolve
            - Drip
            - Dual Scanner
            - Eyes
            - Fairy Lights
            - Falling Code
            - Falling Shells
            - Fire
            - Fireworks
            - Flicker
            - Gradient
            - Heartbeat
            - Helix
            - Juggle
            - Kaleidoscope
            - Lava
            - Level Meter
            - Lightning
            - Metaballs
            - Meteor Shower
            - Mosaic
            - Night Light
            - Ocean
            - Orbits
            - Palette Flow
            - Plasma
            - Police
            - Radar
            - Rain
            - Rainbow
            - Random Colors
            - Ripple
            - Running Lights
            - Scanner
            - Seesaw
            - Slosh
            - Snow
            - Sound Glow
            - Sound Stars
            - Sparkle
            - Spectrum
            - Spiral
            - Spots
            - Stack
            - Starfield
            - Still Palette
            - Stripes
            - Strobe
            - Sweep
            - Swirl
            - Television
            - Theater Chase
            - Tunnel
            - Turning Planes
            - Twinkle
            - Waterfall
            - Wipe
    rgb_color:
      selector:
        color_rgb: null
    brightness:
      selector:
        text:
          type: number
    palette:
      example: ocean
      selector:
        select:
          custom_value: true
          translation_key: palette
          mode: dropdown
          options:
            - default
            - rainbow
            - aurora
            - autumn
            - candle
            - candy_cane
            - christmas
            - festive
            - fire
            - forest
            - halloween
            - ice
            - lava
            - neon
            - ocean
            - party
            - pastel
            - police
            - sakura
            - storm
            - sunset
            - traffic_light
            - tropical
    speed:
      example: '60'
      selector:
        text:
          type: number
    intensity:
      selector:
        text:
          type: number
    transition:
      selector:
        text:
          suffix: s
    style:
      selector:
        select:
          translation_key: style
          mode: dropdown
          options:
            - fade
            - wipe
            - wipe_reverse
            - from_center
            - to_center
            - dissolve
    more:
      collapsed: true
      fields:
        reverse:
          selector:
            boolean: null
        mirror:
          selector:
            text: null
        group:
          selector:
            text:
              type: number
        spacing:
          selector:
            text:
              type: number
        background:
          selector:
            color_rgb: null
        color_name:
          selector:
            text: null
        color_temp_kelvin:
          selector:
            color_temp:
              unit: kelvin
              min: 1500
              max: 9000
        hs_color:
          selector:
            object: null
        xy_color:
          selector:
            object: null
        brightness_pct:
          selector:
            text:
              type: number
              suffix: '%'

export_looks:
  target:
    entity:
      - integration: ws281x
        domain: light
      - integration: group
        domain: light
      - domain: group
  fields:
    names:
      selector:
        text:
          multiple: true

save_effect:
  fields:
    name:
      required: true
      example: Tide
      selector:
        text: null
    formula:
      required: true
      example: wave(x - t / 4)
      selector:
        text:
          multiline: true
    inputs:
      selector:
        object: null
    palette:
      selector:
        select:
          custom_value: true
          translation_key: palette
          mode: dropdown
          options:
            - default
            - rainbow
            - aurora
            - autumn
            - candle
            - candy_cane
            - christmas
            - festive
            - fire
            - forest
            - halloween
            - ice
            - lava
            - neon
            - ocean
            - party
            - pastel
            - police
            - sakura
            - storm
            - sunset
            - traffic_light
            - tropical

delete_effect:
  fields:
    name:
      required: true
      example: Tide
      selector:
        text: null

import_wled:
  target:
    entity:
      - integration: ws281x
        domain: light
      - integration: group
        domain: light
      - domain: group
  fields:
    presets:
      selector:
        text:
          multiple: true
    text:
      example: '''{"n": "Amber", "bri": 128, "seg": [{"col": [[255, 160, 0]]}]}'''
      selector:
        text:
          multiline: true

import_looks:
  target:
    entity:
      - integration: ws281x
        domain: light
      - integration: group
        domain: light
      - domain: group
  fields:
    text:
      required: true
      example: 'WS281X-LOOKS-7-BEGIN

        PDNHKUWBNLBTADH5C6OX3SBWJIQ5P7OA5YSRJV2RCJJ4ODVS3SXJJ7H3MS5QTPPM

        CB4LFHVEU6TTZQMFOCG5APXBLP575EOBPUFA4MYIDZNKNBAKFZSMPCJ5IZQX4HQO

        BJGHBAIED6NUMAIOAMNIMFT6GQZZEBYFTS6PKY3OCIL4IHW2QPYKYZ7U2HZKHBUL

        OYUHZKPLOHIMSMNM7FIVRJOUE7TRJDB2RW4AKWPLQYEWHGRRNYFPCVY3H276XLFU

        OD36O7KQPVNJY7RYDN4YXDK63DTF223IM463442N6ERLEJVJNDZOVSIL7IJEQRNI

        QC5626JKFAZNSXRKDLMWKDV5DUWFFMMX6ATEQMUDOZIQJT4WFBN7QCSHBJUYD5SD

        HIWNU3D5F7NFY46G65KVAMNIPIWC2L3SGHUX26XOTL3MHHHSSUNNK5FL7IX7X6V2

        WXFUU33FMQISGQ6MKS3K2HQMQHTOJ5E3ALRDZNS3276YQ6OFOX5RGSVQ7YAVDKGK

        XE WS281X-END'
      selector:
        text:
          multiline: true
    shared:
      default: false
      selector:
        boolean: null

set_indicator:
  target:
    entity:
      - integration: ws281x
        domain: light
      - integration: group
        domain: light
      - domain: group
  fields:
    id:
      required: true
      example: anyone home
      selector:
        text: null
    source:
      required: true
      example: zone.home
      selector:
        entity: null
    colors:
      required: true
      example: '{0: red, 1: green}'
      selector:
        object: null
    start:
      example: '0'
      selector:
        number:
          min: 0
          max: 16383
          mode: box
    count:
      selector:
        text:
          type: number
    brightness:
      selector:
        text:
          type: number
    more:
      collapsed: true
      fields:
        brightness_pct:
          selector:
            text:
              type: number
              suffix: '%'
        attribute:
          selector:
            text: null

remove_indicator:
  target:
    entity:
      - integration: ws281x
        domain: light
      - integration: group
        domain: light
      - domain: group
  fields:
    id:
      required: true
      example: anyone home
      selector:
        text: null

save_palette:
  fields:
    name:
      required: true
      example: Team colours
      selector:
        text: null
    colors:
      required: true
      example: '"red, #ff8000, 2700K"'
      selector:
        text: null

delete_palette:
  fields:
    name:
      required: true
      example: Team colours
      selector:
        text: null

show_pattern:
  target:
    entity:
      - integration: ws281x
        domain: light
      - integration: group
        domain: light
      - domain: group
  fields:
    pattern:
      required: true
      example: 3 red, 3 white, 4 off
      selector:
        text: null
    moving:
      selector:
        boolean: null
    speed:
      selector:
        text:
          type: number
    brightness:
      selector:
        text:
          type: number
    transition:
      selector:
        text:
          suffix: s
    save_as:
      selector:
        text: null
    more:
      collapsed: true
      fields:
        reverse:
          selector:
            boolean: null
        mirror:
          selector:
            text: null
        group:
          selector:
            text:
              type: number
        spacing:
          selector:
            text:
              type: number
        background:
          selector:
            color_rgb: null
        brightness_pct:
          selector:
            text:
              type: number
              suffix: '%'

save_playlist:
  target:
    entity:
      - integration: ws281x
        domain: light
      - integration: group
        domain: light
      - domain: group
  fields:
    name:
      required: true
      example: Party
      selector:
        text: null
    effects:
      required: true
      example: '[Rainbow, Fire, Ocean]'
      selector:
        select:
          custom_value: true
          multiple: true
          mode: dropdown
          options:
            - 'off'
            - Aurora
            - Bass Fire
            - Beacon
            - Beat Colors
            - Beat Ripples
            - Blink
            - Bouncing Balls
            - Breathe
            - Candle
            - Candy Cane
            - Color Chase
            - Color Loop
            - Color Waves
            - Comet
            - Confetti
            - Dissolve
            - Drip
            - Dual Scanner
            - Eyes
            - Fairy Lights
            - Falling Code
            - Falling Shells
            - Fire
            - Fireworks
            - Flicker
            - Gradient
            - Heartbeat
            - Helix
            - Juggle
            - Kaleidoscope
            - Lava
            - Level Meter
            - Lightning
            - Metaballs
            - Meteor Shower
            - Mosaic
            - Night Light
            - Ocean
            - Orbits
            - Palette Flow
            - Plasma
            - Police
            - Radar
            - Rain
            - Rainbow
            - Random Colors
            - Ripple
            - Running Lights
            - Scanner
            - Seesaw
            - Slosh
            - Snow
            - Sound Glow
            - Sound Stars
            - Sparkle
            - Spectrum
            - Spiral
            - Spots
            - Stack
            - Starfield
            - Still Palette
            - Stripes
            - Strobe
            - Sweep
            - Swirl
            - Television
            - Theater Chase
            - Tunnel
            - Turning Planes
            - Twinkle
            - Waterfall
            - Wipe
            - Dark
    duration:
      default:
        hours: 0
        minutes: 1
        seconds: 0
      selector:
        duration: null
    shuffle:
      default: false
      selector:
        boolean: null
    transition:
      selector:
        text:
          suffix: s
    repeat:
      default: 0
      selector:
        number:
          min: 0
          max: 10000
          mode: box
    shared:
      default: false
      selector:
        boolean: null

sunrise:
  target:
    entity:
      - integration: ws281x
        domain: light
      - integration: group
        domain: light
      - domain: group
  fields:
    duration:
      default:
        hours: 0
        minutes: 30
        seconds: 0
      example: '{minutes: 10}'
      selector:
        duration: null
    brightness:
      selector:
        text:
          type: number
    color_temp_kelvin:
      default: 4000
      selector:
        color_temp:
          unit: kelvin
          min: 1500
          max: 9000
    more:
      collapsed: true
      fields:
        brightness_pct:
          selector:
            text:
              type: number
              suffix: '%'

sunset:
  target:
    entity:
      - integration: ws281x
        domain: light
      - integration: group
        domain: light
      - domain: group
  fields:
    duration:
      default:
        hours: 0
        minutes: 30
        seconds: 0
      example: '{minutes: 10}'
      selector:
        duration: null
    brightness:
      selector:
        text:
          type: number
    color_temp_kelvin:
      selector:
        color_temp:
          unit: kelvin
          min: 1500
          max: 9000
    more:
      collapsed: true
      fields:
        brightness_pct:
          selector:
            text:
              type: number
              suffix: '%'
