# An ESP8266 as an E1.31 bridge. Set the pin and the length for your strip.
esphome:
  name: led-bridge
  on_boot:
    # ESPHome takes data only while its light is on with this effect.
    priority: -100
    then:
      - light.turn_on:
          id: strip
          brightness: 100%
          effect: E1.31

esp8266:
  board: d1_mini

wifi:
  ssid: !secret wifi_ssid
  password: !secret wifi_password
  # A sleeping radio makes the picture stutter.
  power_save_mode: none

ota:
  - platform: esphome
    password: !secret ota_password

e131:
  method: unicast

light:
  - platform: neopixelbus
    # The RX pin is the one that DMA drives, which Wi-Fi cannot interrupt.
    pin: GPIO3
    method:
      type: esp8266_dma
    variant: WS2812X
    type: GRB
    id: strip
    # With no name the light stays internal, so nothing can switch its effect off.
    num_leds: 300
    # Home Assistant has applied the chip's curve already.
    gamma_correct: 1.0
    default_transition_length: 0s
    effects:
      - e131:
          universe: 1
          channels: RGB
