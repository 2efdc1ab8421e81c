// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_TRANSMITTER_H
#define UAV_MEC_TRANSMITTER_H

#include <cstdint>
#include <vector>

namespace ns3::uavmec
{

/**
 * The one rule by which simultaneous transmissions share a transmitter's power.
 *
 * The power is spread evenly over all the spectrum in use, so a signal's part of it is its part of
 * that spectrum. The signals to one receiver count as one transmission on their joint fraction of
 * that receiver's band. Ten uploads on a tenth of the band each are therefore as fast as one on the
 * whole band, and take the same energy.
 */
class Transmitter
{
  public:
    /// What a transmitter sends to one receiver.
    struct Transmission
    {
        double fraction{0}; ///< of the receiver's band
        double part{0};     ///< of the power
    };

    class Signal
    {
      public:
        virtual ~Signal() = default;

        /// Its part of the power, which is 0 while it is silent.
        double GetPart() const
        {
            return m_part;
        }

        /// Itself together with the other signals to its receiver.
        const Transmission& GetTransmission() const
        {
            return m_transmission;
        }

        /// Its power for each unit of spectrum, as a part of the transmitter's.
        double GetDensity() const
        {
            return m_density;
        }

        /// Whether it has what it would have as the only signal.
        bool IsUnaffected() const
        {
            return m_unaffected;
        }

      private:
        friend Transmitter;

        /// Called when its part or its transmission may have changed. It must not call Set.
        virtual void OnPowerChange() = 0;

        uint32_t m_receiver{0};
        double m_fraction{0};
        double m_width{0};
        double m_part{0};
        double m_density{1};
        Transmission m_transmission;
        bool m_unaffected{true};
        bool m_wasUnaffected{true}; ///< before the latest change
    };

    /// The power is spread over at least this much spectrum, in the unit of the bands' widths. A UD
    /// has 0, since it puts all its power into however little it sends on.
    explicit Transmitter(double leastSpectrum = 0)
        : m_leastSpectrum(leastSpectrum)
    {
    }

    /// That of a site's crosslinks, whose widths count as 1. A part of one link has that part of
    /// the power, as on the downlink.
    static Transmitter ForCrosslinks()
    {
        return Transmitter(1);
    }

    /**
     * From now on the signal is on this fraction of a receiver's band, or with 0 is silent. It is
     * told, and so are the others that this affects. Those that lose power are told first, so that
     * the sum of the parts is never seen above 1.
     */
    void Set(Signal& signal, double fraction, uint32_t receiver, double bandwidth);

    /// Lets go of a signal that is being destroyed, and tells nobody.
    void Forget(const Signal& signal);

  private:
    void Divide();

    double m_leastSpectrum;
    std::vector<Signal*> m_signals; ///< those that are not silent, by receiver
};

} // namespace ns3::uavmec

#endif // UAV_MEC_TRANSMITTER_H
