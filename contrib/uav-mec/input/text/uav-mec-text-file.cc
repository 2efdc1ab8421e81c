// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-text-file.h"

#include "ns3/uav-mec-error.h"

#include <algorithm>
#include <boost/locale/encoding_utf.hpp>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <memory>
#include <utility>

#ifdef UAV_MEC_WITH_ZLIB
#include <zlib.h>
#endif

namespace ns3::uavmec
{

namespace
{
using boost::locale::conv::utf_to_utf;

constexpr unsigned CHUNK_BYTES = 1U << 16U;

[[noreturn]] void
RefuseUnreadable(const std::string& path)
{
    Refuse(path, ": ", std::strerror(errno), "; expected a readable file");
}

template <typename Unit>
std::string
FromWide(std::string_view bytes, bool bigEndian)
{
    if (bytes.size() % sizeof(Unit) != 0)
    {
        throw boost::locale::conv::conversion_error();
    }
    std::basic_string<Unit> units(bytes.size() / sizeof(Unit), 0);
    for (size_t i = 0; i < bytes.size(); ++i)
    {
        const size_t place = bigEndian ? sizeof(Unit) - 1 - i % sizeof(Unit) : i % sizeof(Unit);
        units[i / sizeof(Unit)] |=
            static_cast<Unit>(uint32_t{static_cast<uint8_t>(bytes[i])} << (8 * place));
    }
    return utf_to_utf<char>(units, boost::locale::conv::stop);
}

std::string
ToUtf8(std::string_view bytes, bool& guessed)
{
    using namespace std::string_view_literals;
    if (bytes.substr(0, 4) == "\xFF\xFE\0\0"sv || bytes.substr(0, 4) == "\0\0\xFE\xFF"sv)
    {
        return FromWide<char32_t>(bytes, bytes[0] == 0);
    }
    if (bytes.substr(0, 2) == "\xFF\xFE"sv || bytes.substr(0, 2) == "\xFE\xFF"sv)
    {
        return FromWide<char16_t>(bytes, bytes[0] == '\xFE');
    }
    // With no byte-order mark, UTF-16 shows by the zero half of its first ASCII character.
    if (const size_t zero = bytes.substr(0, 64).find('\0'); zero != std::string_view::npos)
    {
        return FromWide<char16_t>(bytes, zero % 2 == 0);
    }
    try
    {
        return utf_to_utf<char>(bytes.data(),
                                bytes.data() + bytes.size(),
                                boost::locale::conv::stop);
    }
    catch (const boost::locale::conv::conversion_error&)
    {
        // A wrong guess at the code page changes no number, only how an id is spelt.
        guessed = true;
        std::u32string wide;
        for (const char byte : bytes)
        {
            wide += static_cast<uint8_t>(byte);
        }
        return utf_to_utf<char>(wide);
    }
}

Chunks
OpenPlain(const std::string& path)
{
    FILE* opened = std::fopen(path.c_str(), "rb");
    if (!opened)
    {
        RefuseUnreadable(path);
    }
    return [path, file = std::shared_ptr<FILE>(opened, &std::fclose)] {
        std::string chunk(CHUNK_BYTES, '\0');
        chunk.resize(std::fread(chunk.data(), 1, chunk.size(), file.get()));
        if (std::ferror(file.get()) != 0)
        {
            RefuseUnreadable(path);
        }
        return chunk;
    };
}

#ifdef UAV_MEC_WITH_ZLIB
/// Unpacks gzip members that follow each other. zlib's own gzread drops whatever else follows them.
class Unpacker
{
  public:
    Unpacker(std::string path, Chunks packed, std::string first)
        : m_path(std::move(path)),
          m_packed(std::move(packed))
    {
        constexpr int GZIP_ONLY = 16;
        if (inflateInit2(&m_stream, MAX_WBITS + GZIP_ONLY) != Z_OK)
        {
            throw std::bad_alloc();
        }
        Feed(std::move(first));
    }

    Unpacker(const Unpacker&) = delete;
    Unpacker& operator=(const Unpacker&) = delete;

    ~Unpacker()
    {
        inflateEnd(&m_stream);
    }

    std::string Next()
    {
        std::string chunk(CHUNK_BYTES, '\0');
        m_stream.next_out = reinterpret_cast<Bytef*>(chunk.data());
        m_stream.avail_out = CHUNK_BYTES;
        while (m_stream.avail_out > 0 && (m_stream.avail_in > 0 || Feed(m_packed())))
        {
            Unpack();
        }
        if (m_stream.avail_out > 0 && !m_between)
        {
            Refuse(m_path, ": its gzip data are cut short; expected a whole file");
        }
        chunk.resize(CHUNK_BYTES - m_stream.avail_out);
        return chunk;
    }

  private:
    bool Feed(std::string bytes)
    {
        m_input = std::move(bytes);
        m_stream.next_in = reinterpret_cast<Bytef*>(m_input.data());
        m_stream.avail_in = static_cast<uInt>(m_input.size());
        return !m_input.empty();
    }

    void Unpack()
    {
        // Tapes and some archivers fill the last block with zeros.
        if (m_between && *m_stream.next_in == 0)
        {
            ++m_stream.next_in;
            --m_stream.avail_in;
            return;
        }
        if (m_between && *m_stream.next_in != 0x1F)
        {
            Refuse(m_path,
                   ": bytes that are not compressed follow its gzip data, as when rows are "
                   "appended with >>; "
                   "expected one kind, so unpack all of it with gzip -dcf");
        }
        const int status = inflate(&m_stream, Z_NO_FLUSH);
        m_between = status == Z_STREAM_END;
        if (m_between ? inflateReset(&m_stream) != Z_OK : status != Z_OK)
        {
            Refuse(m_path, ": its gzip data are damaged; expected a whole file");
        }
    }

    std::string m_path;
    Chunks m_packed;
    std::string m_input;
    z_stream m_stream{};
    bool m_between{false}; ///< a member has ended, and no other has begun
};
#endif
} // namespace

Chunks
OpenChunks(const std::string& path)
{
    const Chunks plain = OpenPlain(path);
    const auto first = std::make_shared<std::string>(plain());
#ifdef UAV_MEC_WITH_ZLIB
    if (first->compare(0, 2, "\x1F\x8B") == 0)
    {
        return [unpacker = std::make_shared<Unpacker>(path, plain, *first)] {
            return unpacker->Next();
        };
    }
#endif
    return [plain, first] { return first->empty() ? plain() : std::exchange(*first, {}); };
}

TextFile
TextFile::Read(const std::string& path)
{
    return Read(path, {}, OpenChunks(path));
}

TextFile
TextFile::Read(const std::string& path, std::string bytes, const Chunks& rest)
{
    const auto checkSize = [&](uintmax_t size) {
        if (size > MAX_FILE_BYTES)
        {
            Refuse(path,
                   ": the file is too large; expected at most ",
                   MAX_FILE_BYTES >> 20,
                   " MiB, once unpacked");
        }
    };
    std::error_code unknown;
    if (const uintmax_t size = std::filesystem::file_size(path, unknown); !unknown)
    {
        checkSize(size);
    }
    for (std::string chunk = rest(); !chunk.empty(); chunk = rest())
    {
        checkSize(bytes.size() + chunk.size());
        bytes += chunk;
    }
    return Decode(path, bytes);
}

TextFile
TextFile::Decode(const std::string& name, std::string_view bytes)
{
    if (bytes.substr(0, 2) == "\x1F\x8B")
    {
        Refuse(name,
               ": this archive was compressed twice, or the module was built without zlib (the "
               "package zlib1g-dev); expected plain text, so unpack it");
    }
    if (bytes.substr(0, 4) == "PK\3\4" ||
        (bytes.size() > 512 && bytes.substr(257, 5) == "ustar" && bytes[99] == 0))
    {
        Refuse(name,
               ": this is a workbook or an archive; expected plain text, so export or unpack it");
    }
    TextFile file{name, {}};
    try
    {
        file.text = ToUtf8(bytes, file.guessed);
    }
    catch (const boost::locale::conv::conversion_error&)
    {
        Refuse(name,
               ": the file is binary or cut short; expected text in UTF-8, UTF-16 or a code page");
    }
    std::string& text = file.text;
    if (text.compare(0, 3, "\xEF\xBB\xBF") == 0)
    {
        text.erase(0, 3);
    }
    if (!text.empty() && text.back() == '\x1A')
    {
        text.pop_back();
    }
    size_t kept = 0;
    for (size_t i = 0; i < text.size(); ++i)
    {
        if (text[i] == '\0')
        {
            Refuse(file.Locate(1 + std::count(text.data(), text.data() + kept, '\n')),
                   "a zero byte; expected text");
        }
        if (text[i] != '\r' || i + 1 == text.size() || text[i + 1] != '\n')
        {
            text[kept++] = text[i] == '\r' ? '\n' : text[i];
        }
    }
    text.resize(kept);
    return file;
}

std::string_view
TakeLine(std::string_view& text)
{
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
    return line;
}

} // namespace ns3::uavmec
